/**
 * {@code s3gnd query}. {@link org.s3gnd.cli.query.QueryShape} is the part of its flags that a watch
 * has too.
 */
package org.s3gnd.cli.query;
