/** JMH benchmarks of the hot kernels. */
package org.s3gnd.bench.kernels;
