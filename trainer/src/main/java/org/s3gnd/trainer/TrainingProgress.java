package org.s3gnd.trainer;

/**
 * The state of training after an epoch.
 *
 * @param epoch the epoch that ended, from 1
 * @param maxEpochs the most epochs that will run
 * @param loss the epoch's mean loss
 * @param falsePositiveRate the share of held-out, non-matching (keyword set, query) pairs that the
 *     quantised boxes let through
 * @param untrainedFalsePositiveRate the same share before training
 */
public record TrainingProgress(
    int epoch,
    int maxEpochs,
    double loss,
    double falsePositiveRate,
    double untrainedFalsePositiveRate) {}
