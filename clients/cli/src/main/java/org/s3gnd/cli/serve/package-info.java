/** An operator's commands: serve, health, snapshot and restore. */
package org.s3gnd.cli.serve;
