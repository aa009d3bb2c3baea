/**
 * The exact search. {@link org.s3gnd.core.search.Searcher} is the way in, and the rest is private.
 * docs/architecture.md walks through an example.
 *
 * <ul>
 *   <li><b>Query.</b> {@code CompiledQuery} puts it in one graph's numbers: a {@code Role} says who
 *       can fill it, a {@code Link} what two roles' images cost, and the {@code CostModel} adds up.
 *   <li><b>Plan.</b> {@code Plan} chooses each {@code Method}. {@code Refinement} makes the passes,
 *       with restarts, and {@code Deepening} the rounds of a top k.
 *   <li><b>Candidates.</b> {@code IndexedStarts} asks the index for the first role's. {@code
 *       Candidates} tests the others, and {@code NeighborFilter} narrows them.
 *   <li><b>Bounds.</b> A {@code Relaxation} covers the unplaced roles with a {@code Forest} of
 *       {@code BoundTree}s, which {@code CostToGo} prices and a {@code Subproblem} tightens.
 *   <li><b>Enumeration.</b> {@code Matcher} grows a {@code PartialMapping}, under the pattern's
 *       {@code Symmetry}. After each decision {@code Propagation} has {@code Narrowing} fill the
 *       {@code Domain}s, from a {@code FilteredAdjacency} and the {@code Frontier}. A {@code
 *       TailCounter} counts the last roles without placing them.
 *   <li><b>Threads.</b> Each {@code Worker} of a {@code WorkerPool} takes {@code Branch}es from a
 *       {@code Pass}, until {@code SearchControl} stops them.
 *   <li><b>Collectors.</b> Each thread's {@code AnswerBuffer} feeds one {@code Collector}, which
 *       lists, counts, thins or ranks.
 * </ul>
 *
 * <p>A <i>role</i> is a pattern vertex, and its <i>image</i> the graph vertex that it is placed on.
 * The <i>budget</i> is the highest cost allowed: of each role under MAX, and of all together under
 * SUM and AVG. The <i>slack</i> is what is left of it.
 */
package org.s3gnd.core.search;
