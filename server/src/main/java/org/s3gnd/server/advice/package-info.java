/**
 * What helps a person to write a query: {@link org.s3gnd.server.advice.GraphProfiles} before it,
 * and {@link org.s3gnd.server.advice.SearchAdvice}, with {@link
 * org.s3gnd.server.advice.NearSpellings}, after it. Nothing here changes an answer.
 */
package org.s3gnd.server.advice;
