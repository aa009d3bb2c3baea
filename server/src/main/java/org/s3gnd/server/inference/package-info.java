/**
 * Computes boxes with ONNX Runtime. {@link org.s3gnd.server.inference.OnnxModel} validates a model
 * and is the graph's embedding; {@code BoxCall} holds the native buffers of one call; {@code
 * Sessions} chooses the device; {@code NativeCache} unpacks the runtime's libraries once. Nothing
 * here loads PyTorch.
 */
package org.s3gnd.server.inference;
