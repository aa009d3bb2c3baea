package org.s3gnd.server.inference;

import org.s3gnd.trainer.ComputeDevice;
import org.s3gnd.v1.Device;

/** Between the contract's devices and the trainer's. */
public final class Devices {
  private Devices() {}

  /** Unspecified means automatic. */
  public static ComputeDevice toTrainer(Device device) {
    return switch (device) {
      case DEVICE_CPU -> ComputeDevice.CPU;
      case DEVICE_CUDA -> ComputeDevice.CUDA;
      default -> ComputeDevice.AUTO;
    };
  }

  /** For the device that really ran, which is never the automatic one. */
  public static Device toProto(ComputeDevice device) {
    return device == ComputeDevice.CUDA ? Device.DEVICE_CUDA : Device.DEVICE_CPU;
  }
}
