/**
 * {@code s3gnd query}. {@link org.s3gnd.cli.query.QueryShape} and {@link
 * org.s3gnd.cli.query.ShowOptions} are the flags that a watch has too.
 */
package org.s3gnd.cli.query;
