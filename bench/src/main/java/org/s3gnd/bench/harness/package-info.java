/** What the benchmarks share: graphs, indexes, timing, child processes, tables and plots. */
package org.s3gnd.bench.harness;
