/**
 * The entry point of {@code bench/run}. Each benchmark is one {@link
 * org.s3gnd.bench.harness.Experiment} in a package below.
 */
package org.s3gnd.bench;
