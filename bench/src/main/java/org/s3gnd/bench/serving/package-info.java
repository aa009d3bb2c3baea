/** Measures the s3gnd command from outside: serving, start-up, and loading by size. */
package org.s3gnd.bench.serving;
