package org.s3gnd.trainer;

import java.util.List;

/**
 * The result of training.
 *
 * @param onnx the model, as {@link ModelFile} describes it; not copied
 * @param epochs the number of epochs run
 * @param loss the mean loss of the epoch that gave this model; the first epoch's if none bettered
 *     the untrained model
 * @param falsePositiveRate its rate, as in {@link TrainingProgress}
 * @param untrainedFalsePositiveRate the rate before training
 * @param device the device that ran; never {@link ComputeDevice#AUTO}
 * @param notes why training stopped, and why the CPU stood in for CUDA
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record TrainedModel(
    byte[] onnx,
    int epochs,
    double loss,
    double falsePositiveRate,
    double untrainedFalsePositiveRate,
    ComputeDevice device,
    List<String> notes) {}
