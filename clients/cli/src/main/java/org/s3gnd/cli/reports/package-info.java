/**
 * Prints what the server says of a graph, for people or in JSON. It begins at {@link
 * org.s3gnd.cli.reports.Reports}.
 */
package org.s3gnd.cli.reports;
