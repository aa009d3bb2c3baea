/**
 * The search by itself, in this process: {@code HardQueries} on the workloads of {@code
 * HardWorkloads}, and {@code Additions} for what steers a top ten.
 */
package org.s3gnd.bench.search;
