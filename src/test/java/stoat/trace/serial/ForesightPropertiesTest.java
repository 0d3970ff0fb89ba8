package stoat.trace.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import stoat.reference.Seeded;
import stoat.table.Tables;
import stoat.trace.RandomTraces;
import stoat.trace.Traces;
import stoat.trace.events.Events;
import stoat.trace.events.Kin;
import stoat.trace.order.Constraints;
import stoat.trace.order.Contradiction;
import stoat.trace.order.Ordering;
import stoat.trace.order.Tenures;
import stoat.work.Deadline;
import stoat.work.Progress;

/** Only traces too hard for a test call in the rules by themselves, so this does it for them. */
@AddLifecycleHook(Seeded.class)
class ForesightPropertiesTest {
  private static final Deadline NO_HURRY = new Deadline(null, new Progress());

  @Property(tries = 1000, shrinking = ShrinkingMode.OFF)
  void whatAWindowTeachesHoldsInTheSerialization(@ForAll Random random) {
    Events events = Traces.events(RandomTraces.trace(random, 120, 12, 4, 1, random.nextInt(3)));
    Ordering ordering =
        new Ordering(
            random.nextBoolean() ? Tables.named("tso") : RandomTraces.table(random),
            events.forms());
    int[] places = new int[events.size()];
    try {
      int[] order = Decider.certified(events, ordering, NO_HURRY);
      for (int place = 0; place < order.length; place++) {
        places[order[place]] = place;
      }
    } catch (Contradiction e) {
      Statistics.collect(e.knots() == 0 ? "plain" : refutes(events, ordering) ? "seen" : "unseen");
      return;
    }
    Constraints constraints = Constraints.of(new Kin(events), ordering);
    Schedule schedule = new Schedule(constraints);
    Foresight foresight =
        new Foresight(
            constraints, schedule, random.nextInt(40), events.size() - random.nextInt(40));
    foresight.learn(NO_HURRY);
    Tenures tenures = constraints.tenures();
    for (int one = events.addresses().size(); one < tenures.count(); one++) {
      for (int link = schedule.nogoods.firstLink(one);
          link != 0;
          link = schedule.nogoods.nextLink(link)) {
        int other = schedule.nogoods.later(schedule.nogoods.nogood(link), 0);
        assertThat(foresight.forces(other, one)).isTrue();
        assertThat(foresight.forces(one, other)).isFalse();
        assertThat(places[tenures.head(other)]).isLessThan(places[tenures.head(one)]);
      }
    }
    Statistics.collect("allowed");
    Statistics.coverage(seen -> seen.check("seen").count(count -> count >= 3));
  }

  private static boolean refutes(Events events, Ordering ordering) {
    Constraints constraints = Constraints.of(new Kin(events), ordering);
    try {
      new Foresight(constraints, new Schedule(constraints), 0, events.size()).learn(NO_HURRY);
      return false;
    } catch (Contradiction e) {
      return true;
    }
  }
}
