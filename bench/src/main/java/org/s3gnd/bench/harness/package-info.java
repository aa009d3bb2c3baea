/** What the benchmarks share: graphs, indexes, timing, tables and plots. */
package org.s3gnd.bench.harness;
