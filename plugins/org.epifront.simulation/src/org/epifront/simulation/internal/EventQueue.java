package org.epifront.simulation.internal;

import static org.epifront.model.io.Numbers.readable;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.ModelException;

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

  private final double[] state;
  private final double[] constants;
  private final Set<String> given;
  private final Listener listener;
  private final double start;
  private final Watch[] watches;
  private final BitSet due = new BitSet();
  private double nextTime = Double.POSITIVE_INFINITY;

  /**
   * The two arrays are those of the run, and events change them.
   *
   * @param given the constants that no longer follow their definitions
   */
  public EventQueue(
      EventRules events,
      double start,
      double[] state,
      double[] constants,
      Set<String> given,
      Listener listener) {
    this.events = events;
    this.start = start;
    this.state = state;
    this.constants = constants;
    this.given = events.rules.isEmpty() ? given : new HashSet<>(given);
    this.listener = listener;
    watches = new Watch[events.rules.size()];
    Arrays.setAll(watches, i -> watch(events.rules.get(i)));
  }

  private Watch watch(EventRules.Rule rule) {
    return rule.event()
        .trigger()
        .match(at -> new Clock(rule, at), when -> new Condition(rule, when));
  }

  /** Fires what is due at the start of the run. */
  public void start() {
    schedule(start, Math.nextDown(start));
    fire(start);
  }

  /** The time of the next event that is set by the clock, or infinity. */
  public double nextTime() {
    return nextTime;
  }

  /** Notes which conditions have turned true, without firing. */
  public void look(double t) {
    for (int i = 0; i < watches.length; i++) {
      if (watches[i].goesOff(t)) {
        due.set(i);
      }
    }
  }

  /** Fires all that is due, and all that this sets off. */
  public void fire(double t) {
    look(t);
    int count = 0;
    while (!due.isEmpty()) {
      int first = due.nextSetBit(0);
      due.clear(first);
      EventRules.Rule rule = events.rules.get(first);
      if (++count > LONGEST_CASCADE + watches.length || watches[first].firesWithoutEnd(t)) {
        throw endless(rule.event(), t);
      }
      assign(rule, t);
      listener.fired(rule.event(), t);
      look(t);
    }
    if (count > 0) {
      schedule(t, t);
    }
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
                .formatted(readable(t), rule.event().name(), assignment.name()),
            assignment.span());
      }
      events.derived.set(assignment.name(), values.value(k), state, constants);
      given.add(assignment.name());
    }
    events.derived.update(
        state, constants, name -> given.contains(name) || events.model.stateIndex(name) >= 0);
  }

  /** Events may have changed the parameters that give the times, so all are worked out anew. */
  private void schedule(double t, double after) {
    nextTime = Double.POSITIVE_INFINITY;
    for (Watch watch : watches) {
      double next = watch.schedule(t, after);
      nextTime = next > t ? Math.min(nextTime, next) : nextTime;
    }
  }

  /** Follows the trigger of one event through the run. */
  private interface Watch {
    /** Whether it has gone off since the last look. */
    boolean goesOff(double t);

    /** Counts a firing, and says whether there are too many. */
    default boolean firesWithoutEnd(double t) {
      return false;
    }

    /** The first time after the given one at which it goes off, if that is known beforehand. */
    default double schedule(double t, double after) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private final class Condition implements Watch {
    private final BoundTape.Evaluator condition;
    private final boolean once;
    private boolean held;
    private int firings;
    private double burstStart = start;

    Condition(EventRules.Rule rule, Event.When when) {
      condition = rule.trigger().evaluator();
      once = when.once();
      held = !when.atStart();
    }

    @Override
    public boolean goesOff(double t) {
      boolean before = held;
      held = condition.at(t, state, constants).value(0) != 0;
      return held && !before && !(once && firings > 0);
    }

    @Override
    public boolean firesWithoutEnd(double t) {
      if (++firings % BURST != 0) {
        return false;
      }
      double duration = t - burstStart;
      burstStart = t;
      return duration <= (t - start) / BURSTS_PER_RUN;
    }
  }

  private final class Clock implements Watch {
    private final Event event;
    private final BoundTape.Evaluator times;
    private final boolean periodic;
    private double next;

    Clock(EventRules.Rule rule, Event.At at) {
      event = rule.event();
      times = rule.trigger().evaluator();
      periodic = at.period() != null;
    }

    @Override
    public boolean goesOff(double t) {
      boolean reached = next <= t;
      next = reached ? Double.POSITIVE_INFINITY : next;
      return reached;
    }

    @Override
    public double schedule(double t, double after) {
      double first = times.at(t, state, constants).value(0);
      double period = periodic ? times.value(1) : Double.POSITIVE_INFINITY;
      if (Double.isNaN(first) || !(period > SHORTEST_PERIOD * Math.ulp(t))) {
        throw badClock(event, first, period);
      }
      next = first > after ? first : repetition(first, period, after);
      return next;
    }
  }

  /** Counts in decimals, as the output times do, so that the two coincide where they should. */
  private static double repetition(double first, double period, double after) {
    if (!Double.isFinite(first + period)) {
      return Double.POSITIVE_INFINITY;
    }
    BigDecimal step = BigDecimal.valueOf(period);
    BigDecimal count = BigDecimal.valueOf(Math.max(0, Math.floor((after - first) / period) - 1));
    BigDecimal time = BigDecimal.valueOf(first).add(step.multiply(count));
    while (time.doubleValue() <= after) {
      time = time.add(step);
    }
    return time.doubleValue();
  }

  /** The first words say when, as in "At t = 3". */
  public static ModelException wentNegative(
      String when, Event event, String compartment, double value) {
    return new ModelException(
        "went-negative",
        "%s the event `%s` sets the compartment `%s` to %s. Limit what it takes, for example with `min`."
            .formatted(when, event.name(), compartment, readable(value)),
        event.span());
  }

  private static ModelException badClock(Event event, double first, double period) {
    String fault =
        Double.isNaN(first)
            ? "The time of the event `%s` is not a number.".formatted(event.name())
            : "The event `%s` repeats every %s; give it a longer, positive period."
                .formatted(event.name(), readable(period));
    return new ModelException("bad-event", fault, event.span());
  }

  private static ModelException endless(Event event, double t) {
    return new ModelException(
        "endless-events",
        ("At t = %s the event `%s` fires again and again while hardly any time passes. If two events"
                + " undo each other, leave a gap between their thresholds, or write the rule as an"
                + " `if` in the rate.")
            .formatted(readable(t), event.name()),
        event.span());
  }
}
