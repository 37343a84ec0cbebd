package org.epifront.simulation.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.ModelException;
import org.epifront.model.io.Numbers;

/**
 * The events of one run. An event is due from the moment its trigger goes off; of those that are
 * due, the first in the text fires, and then all triggers are looked at again.
 */
public final class EventQueue {
  /** Hears of each event once its values are assigned. It may adjust state and constants. */
  @FunctionalInterface
  public interface Listener {
    void fired(Event event, double t);
  }

  // So many firings in a small part of the time that has passed will not come to an end.
  private static final int BURST = 1_000;
  private static final double BURSTS_PER_RUN = 100;

  /** Events that set each other off so often at one instant will not stop. */
  private static final int LONGEST_CASCADE = 1_000;

  /** A shorter period, in units of the last place of the time, would not advance the clock. */
  private static final double SHORTEST_PERIOD = 8;

  private final EventRules events;
  private final List<EventRules.Rule> rules;
  private final BoundTape.Evaluator[] triggers;
  private final double[] state;
  private final double[] constants;
  private final Set<String> given;
  private final Listener listener;
  private final boolean[] holds;
  private final boolean[] due;
  private final int[] firings;
  private final double[] nextTimes;
  private final double[] burstStarts;
  private double start;
  private double nextTime = Double.POSITIVE_INFINITY;

  /**
   * The two arrays are those of the run, and events change them.
   *
   * @param given the constants that no longer follow their definitions
   */
  public EventQueue(
      EventRules events, double[] state, double[] constants, Set<String> given, Listener listener) {
    this.events = events;
    this.rules = events.rules();
    this.state = state;
    this.constants = constants;
    this.given = rules.isEmpty() ? given : new HashSet<>(given);
    this.listener = listener;
    triggers = new BoundTape.Evaluator[rules.size()];
    Arrays.setAll(triggers, i -> rules.get(i).trigger().evaluator());
    holds = new boolean[rules.size()];
    due = new boolean[rules.size()];
    firings = new int[rules.size()];
    nextTimes = new double[rules.size()];
    burstStarts = new double[rules.size()];
  }

  /** Fires what is due at the start of the run. */
  public void start(double t) {
    start = t;
    Arrays.fill(burstStarts, t);
    for (int i = 0; i < holds.length; i++) {
      if (rules.get(i).event().trigger() instanceof Event.When when) {
        holds[i] = !when.atStart();
      }
    }
    schedule(t, Math.nextDown(t));
    fire(t);
  }

  /** The time of the next event that is set by the clock, or infinity. */
  public double nextTime() {
    return nextTime;
  }

  /** Notes which conditions have turned true, without firing. */
  public void look(double t) {
    for (int i = 0; i < holds.length; i++) {
      if (rules.get(i).event().trigger() instanceof Event.When when) {
        boolean now = triggers[i].at(t, state, constants).value(0) != 0;
        due[i] |= now && !holds[i] && !(when.once() && firings[i] > 0);
        holds[i] = now;
      } else if (nextTimes[i] <= t) {
        due[i] = true;
        nextTimes[i] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Fires all that is due, and all that this sets off. */
  public void fire(double t) {
    look(t);
    int count = 0;
    for (int i = firstDue(); i >= 0; i = firstDue()) {
      Event event = rules.get(i).event();
      due[i] = false;
      firings[i]++;
      if (++count > LONGEST_CASCADE + due.length
          || (event.trigger() instanceof Event.When && endsBurst(i, t))) {
        throw endless(event, t);
      }
      assign(rules.get(i), t);
      listener.fired(event, t);
      look(t);
    }
    if (count > 0) {
      schedule(t, t);
    }
  }

  private boolean endsBurst(int i, double t) {
    if (firings[i] % BURST != 0) {
      return false;
    }
    double duration = t - burstStarts[i];
    burstStarts[i] = t;
    return duration <= (t - start) / BURSTS_PER_RUN;
  }

  private int firstDue() {
    for (int i = 0; i < due.length; i++) {
      if (due[i]) {
        return i;
      }
    }
    return -1;
  }

  private void assign(EventRules.Rule rule, double t) {
    BoundTape.Evaluator values = rule.values().evaluator().at(t, state, constants);
    List<Assignment> assignments = rule.event().assignments();
    for (int k = 0; k < assignments.size(); k++) {
      Assignment assignment = assignments.get(k);
      if (!Double.isFinite(values.value(k))) {
        throw new ModelException(
            "not-finite",
            "At t = %s the event `%s` gives `%s` a value that is not a finite number. Look for a division by zero."
                .formatted(Numbers.readable(t), rule.event().name(), assignment.name()),
            assignment.span());
      }
      int constant = events.layout().constantIndex(assignment.name());
      if (constant >= 0) {
        constants[constant] = values.value(k);
        given.add(assignment.name());
      } else {
        state[events.layout().model().stateIndex(assignment.name())] = values.value(k);
      }
    }
    events.derived().updateConstants(state, constants, given);
  }

  /** Events may have changed the parameters that give the times, so all are worked out anew. */
  private void schedule(double t, double after) {
    nextTime = Double.POSITIVE_INFINITY;
    for (int i = 0; i < nextTimes.length; i++) {
      if (rules.get(i).event().trigger() instanceof Event.At at) {
        BoundTape.Evaluator clock = triggers[i].at(t, state, constants);
        double first = clock.value(0);
        double period = clock.value(1);
        if (Double.isNaN(first)
            || (at.period() != null && !(period > SHORTEST_PERIOD * Math.ulp(t)))) {
          throw badClock(rules.get(i).event(), first, period);
        }
        boolean repeats = at.period() != null && Double.isFinite(first + period);
        double later =
            repeats && first <= after ? repetition(first, period, after) : Double.POSITIVE_INFINITY;
        nextTimes[i] = first > after ? first : later;
        nextTime = nextTimes[i] > t ? Math.min(nextTime, nextTimes[i]) : nextTime;
      }
    }
  }

  /** Counts in decimals, as the output times do, so that the two coincide where they should. */
  private static double repetition(double first, double period, double after) {
    BigDecimal step = BigDecimal.valueOf(period);
    BigDecimal count = BigDecimal.valueOf(Math.max(0, Math.floor((after - first) / period) - 1));
    BigDecimal time = BigDecimal.valueOf(first).add(step.multiply(count));
    while (time.doubleValue() <= after) {
      time = time.add(step);
    }
    return time.doubleValue();
  }

  private static ModelException badClock(Event event, double first, double period) {
    String fault =
        Double.isNaN(first)
            ? "The time of the event `%s` is not a number.".formatted(event.name())
            : "The event `%s` repeats every %s; give it a longer, positive period."
                .formatted(event.name(), Numbers.readable(period));
    return new ModelException("bad-event", fault, event.span());
  }

  private static ModelException endless(Event event, double t) {
    return new ModelException(
        "endless-events",
        ("At t = %s the event `%s` fires again and again while hardly any time passes. If two events"
                + " undo each other, leave a gap between their thresholds, or write the rule as an"
                + " `if` in the rate.")
            .formatted(Numbers.readable(t), event.name()),
        event.span());
  }
}
