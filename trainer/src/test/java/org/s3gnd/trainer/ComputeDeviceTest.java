package org.s3gnd.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.s3gnd.trainer.ComputeDevice.Choice;

class ComputeDeviceTest {
  @Test
  void autoAndCudaTakeAUsableGpu() {
    assertThat(
            List.of(
                ComputeDevice.AUTO.choose(Optional::empty),
                ComputeDevice.CUDA.choose(Optional::empty)))
        .containsOnly(new Choice(ComputeDevice.CUDA, List.of()));
  }

  @Test
  void cpuNeverTriesCuda() {
    assertThat(ComputeDevice.CPU.choose(() -> fail("CUDA was tried.")))
        .isEqualTo(new Choice(ComputeDevice.CPU, List.of()));
  }

  @Test
  void theCauseReachesTheNoteOfAutoAndTheErrorOfCuda() {
    assertThat(ComputeDevice.AUTO.choose(() -> Optional.of("no driver")))
        .isEqualTo(new Choice(ComputeDevice.CPU, List.of("Ran on the CPU, not CUDA: no driver.")));
    assertThatThrownBy(() -> ComputeDevice.CUDA.choose(() -> Optional.of("no driver")))
        .hasMessageContaining("CUDA cannot be used: no driver");
  }
}
