/**
 * Learns one vector for each keyword of a graph, and writes the vectors as an ONNX model. Any
 * vectors give exact answers, so training changes only how well boxes prune.
 *
 * <ul>
 *   <li>{@link org.s3gnd.trainer.Trainer} runs the epochs and decides when to stop.
 *   <li>{@code SetSample} splits the keyword sets into those to train on and those held out, which
 *       {@code FalsePositives} measures.
 *   <li>{@code Hgnn} is the network over the {@code KeywordHypergraph}.
 *   <li>{@code SeparationFit} and {@code PaperFit} are the objectives.
 *   <li>{@link org.s3gnd.trainer.PruningComparison} sets a model beside filters that need no
 *       training.
 *   <li>{@code Torch} is the only way in to PyTorch, so nothing loads it before training starts.
 *   <li>{@code NativeMemory} refuses a training whose tensors would not fit.
 *   <li>{@link org.s3gnd.trainer.ModelFile} writes and validates the model's file. It needs no
 *       native library.
 * </ul>
 */
package org.s3gnd.trainer;
