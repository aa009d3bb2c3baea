package org.s3gnd.trainer;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.optimizer.Adam;
import ai.djl.training.tracker.Tracker;
import java.util.Map;
import java.util.function.Function;

/** Adam whose moments are freed with a manager. DJL detaches them, and never frees them. */
final class ManagedAdam extends Adam {
  private final NDManager manager;

  ManagedAdam(NDManager manager, Tracker learningRate) {
    super(Adam.builder().optLearningRateTracker(learningRate));
    this.manager = manager;
  }

  @Override
  protected NDArray withDefaultState(
      Map<String, Map<Device, NDArray>> state,
      String key,
      Device device,
      Function<String, NDArray> initial) {
    NDArray moment = super.withDefaultState(state, key, device, initial);
    moment.attach(manager);
    return moment;
  }
}
