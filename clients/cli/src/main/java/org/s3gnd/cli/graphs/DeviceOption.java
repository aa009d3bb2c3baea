package org.s3gnd.cli.graphs;

import org.s3gnd.cli.command.Choices;
import org.s3gnd.v1.Device;
import picocli.CommandLine.Option;

/** The flag of every command that runs a model. */
final class DeviceOption {
  @Option(
      names = "--device",
      order = 300,
      paramLabel = "DEVICE",
      converter = Choices.Devices.class,
      completionCandidates = Choices.Devices.class,
      description = "auto (CUDA where it works, else the CPU), cpu or cuda.")
  private Device device = Device.DEVICE_UNSPECIFIED;

  Device value() {
    return device;
  }
}
