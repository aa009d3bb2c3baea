package org.s3gnd.core.graph;

/**
 * What a build took and changed.
 *
 * @param verticesMerged vertex records whose id an earlier record had
 * @param verticesCreated ends of edges that no vertex record declares
 */
public record BuildReport(
    long vertexRecords,
    long edgeRecords,
    long selfLoopsDropped,
    long edgesMerged,
    long verticesMerged,
    long verticesCreated) {}
