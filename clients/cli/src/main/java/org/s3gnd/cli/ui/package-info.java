/**
 * The workbench: {@code s3gnd ui}, a page on loopback that is one more client of the contract.
 *
 * <p>{@code Workbench} listens, and {@code Guard} keeps other pages out. {@code Assets} serves the
 * page, whose modules are this package's resources. {@code Relay} turns each of the page's requests
 * into an RPC, and {@code FileUpload} reads the one request that carries files. {@code Session}
 * tells the page where it is connected and what it may do.
 */
package org.s3gnd.cli.ui;
