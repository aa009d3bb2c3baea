/**
 * The exact search. {@link org.s3gnd.core.search.Searcher} is the way in; the machinery is private:
 *
 * <ul>
 *   <li>{@code CompiledQuery} puts a query in one graph's numbers, and {@code Candidates} says
 *       which vertices fit.
 *   <li>{@code StartVertices} asks the index for the first pattern vertex's candidates.
 *   <li>{@code Refinement} makes the passes over them: one, or for top k a few.
 *   <li>{@code Matcher} grows connected mappings from them, on one thread, in a {@code
 *       MatchingOrder}. Its {@code PartialMapping} keeps the costs and the bound lb_GND, and its
 *       {@code Frontier} the vertices next to those placed, read through a {@code
 *       FilteredAdjacency}.
 *   <li>{@code PairCounter} counts the last two pattern vertices' images without listing them.
 *   <li>{@code Crew} shares the work among threads, and {@code SearchControl} stops them.
 *   <li>Each thread's {@code Tally} gathers the answers that it finds, and a {@code Collector}
 *       turns them into those asked for. For distinct, {@code VertexSets} remembers the sets seen,
 *       {@code BestMapping} finds the lowest score on each, and {@code Twins} spares both the
 *       matcher and it the mappings that only swap like pattern vertices.
 * </ul>
 *
 * <p>A <i>cost</i> is a sum of shortfalls, each counted once. The <i>budget</i> is the highest cost
 * allowed: of each pattern vertex's edges under MAX, and of all edges under SUM and AVG. The
 * <i>slack</i> is what is left of it. A <i>tie</i> is a pattern edge to a placed vertex.
 */
package org.s3gnd.core.search;
