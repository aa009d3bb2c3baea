/** What core's packages share among themselves. Not API: any release may change it. */
package org.s3gnd.core.internal;
