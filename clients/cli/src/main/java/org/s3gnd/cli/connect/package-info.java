/** How a command reaches the services: in its own process, or over the network. */
package org.s3gnd.cli.connect;
