/**
 * The run engine: starts, stops, ends and recovers runs, and records their steps. Read it in the order of a run's life.
 *
 * <ol>
 *   <li><b>A message arrives.</b> {@code RunEngine} has the {@code Mailbox} store it, which begins a {@code Run} if the
 *       tab is idle. {@code Forks} and {@code LaunchSteps} are the other two ways to begin one.
 *   <li><b>A node takes it.</b> A {@code Placement} gives each tree of launches to one node, which holds it as a
 *       {@code Tenure}. {@code Recovery} resumes the runs that were cut off.
 *   <li><b>The agent runs.</b> {@code Supervisor} sees the run through on its {@code RunThreads}. {@code Passes} calls
 *       the agent with what {@code Setups} decided and {@code Histories} read.
 *   <li><b>It takes steps.</b> An agent sees an {@code AgentScope} and a tool a {@code ToolScope}. They hand each step
 *       to one of the {@code StepKinds}, such as {@code ModelSteps} or {@code ToolSteps}. Each of those first asks the
 *       pass's {@code Journal} whether the log has the outcome already, as an event or as something {@code Recorded}.
 *   <li><b>It is kept within bounds.</b> {@code Compactions} and {@code LongResults} fit the conversation to the
 *       model's window, and {@code Budgets} stops a tree that has spent too much.
 *   <li><b>It ends</b>, by itself or through {@code Stops}. {@code RunEndings} ties up its {@code LooseEnds} and writes
 *       its one {@code done}, for which {@code RunOutcomes} waits.
 * </ol>
 *
 * <p>These stages share a package so that none of them has to be public.
 */
@NullMarked
package dev.quarterdeck.center.run;

import org.jspecify.annotations.NullMarked;
