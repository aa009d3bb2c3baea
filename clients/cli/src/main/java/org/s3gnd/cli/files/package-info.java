/** How commands write files: whole, or not at all. */
package org.s3gnd.cli.files;
