/** The paper's evaluation with its baselines, and the tree against posting lists. */
package org.s3gnd.bench.paper;
