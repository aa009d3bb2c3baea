/**
 * Exact batch search on Apache Spark. {@link org.s3gnd.spark.SparkGraph} is the way in, and {@link
 * org.s3gnd.spark.SearchJob} its command line. Every stage serves a whole batch of queries at once:
 *
 * <ul>
 *   <li>{@code InputTable} finds a table's columns, {@code Cells} and {@code PropertyColumn} read
 *       its values, {@code RowCheck} names the first bad row, and {@code GraphTables} applies the
 *       loading rules.
 *   <li>{@code QueryJson} finds the queries in a text, and {@code Examples} fetches the patterns
 *       that are given by example.
 *   <li>{@code RoleIndex} says which pattern vertices, or <i>roles</i>, a graph vertex can fill, by
 *       each one's {@code RoleFilter}, and {@code Census} counts them. From there on a vertex is
 *       its id, its roles and the wishes it meets, and a query is a {@code RoleQuery}.
 *   <li>{@code CandidateEdges} keeps the edges that each query can use: its <i>candidate graph</i>.
 *   <li>A {@code Part} is what one task searches for one query. {@code BroadcastParts} gives every
 *       task a small candidate graph whole. {@code ShuffledParts} cuts a large one, along the
 *       {@code Neighborhoods} of the start vertices that {@code Owners} deals out.
 *   <li>Those two work in rounds over {@code Blocks}: the arcs stay in place, one {@code Block} a
 *       partition, and only the messages in each task's {@code Outbox} are shuffled.
 *   <li>{@code PartSearch} runs core's matcher on a part, {@code AnswerStream} hands its answers to
 *       Spark, and {@code Answers} applies distinct, onePer, top k and limit across the parts.
 * </ul>
 *
 * <p>One role of each query is its <i>start</i>. Each vertex that can fill it has one owning part,
 * and an answer belongs to the owner of its start's image, so none is found twice. Ownership and
 * the order of a part's edges depend on the data alone, so a task that runs again after an executor
 * is lost gives the same rows.
 *
 * <p>What is broadcast or collected holds no record and no immutable list, since a session may use
 * Kryo, which takes neither.
 */
package org.s3gnd.spark;
