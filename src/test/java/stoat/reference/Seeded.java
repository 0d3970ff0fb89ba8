package stoat.reference;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives the properties of a class a fixed seed. For a longer search with other cases:
 *
 * <pre>mvn test -Dtest='*Properties*' -Dstoat.seed=7 -Dstoat.effort=100</pre>
 */
public final class Seeded implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    long seed =
        Long.getLong("stoat.seed", 1) * 1_000_003 + context.targetMethod().getName().hashCode();
    attributes.setSeed(Long.toString(seed));
    attributes.setTries(attributes.tries().orElse(100) * Integer.getInteger("stoat.effort", 1));
    // A property that skips cases must still check one in three, unless it states another floor.
    attributes.setMaxDiscardRatio(attributes.maxDiscardRatio().orElse(2));
    return property.execute();
  }
}
