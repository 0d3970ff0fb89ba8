package stoat.engine.symmetry;

import static stoat.engine.undo.Bits.NONE;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.execution.Semantics;
import stoat.program.Instruction;
import stoat.program.Origin;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.ThreadCode;

/** The groups of threads that may be exchanged in any execution of a program. */
public final class Twins {
  private final int threads;
  private final List<List<Integer>> groups = new ArrayList<>();

  /** Threads of one group have equal code and equal keys. One without a key is in no group. */
  private Twins(Program program, Semantics semantics, List<@Nullable String> keys) {
    threads = program.threads().size();
    Map<Integer, Integer> sizes = new HashMap<>();
    for (ThreadCode thread : program.threads()) {
      sizes.put(thread.body().size(), sizes.getOrDefault(thread.body().size(), 0) + 1);
    }
    Map<List<Object>, List<Integer>> byCode = new LinkedHashMap<>();
    Map<Class<?>, RecordComponent[]> parts = new HashMap<>();
    for (int number = 0; number < threads && applyTo(semantics); number++) {
      ThreadCode thread = program.threads().get(number);
      String key = keys.get(number);
      if (key != null && sizes.getOrDefault(thread.body().size(), 0) > 1) {
        List<Object> shape = new ArrayList<>(List.of(key, thread.registers()));
        flatten(thread.body(), shape, parts);
        List<Integer> group = byCode.getOrDefault(shape, new ArrayList<>());
        group.add(number);
        byCode.put(shape, group);
      }
    }
    for (List<Integer> group : byCode.values()) {
      if (group.size() > 1) {
        groups.add(group);
      }
    }
  }

  /** The argument for symmetry needs each allowed execution to have a serialization. */
  public static boolean applyTo(Semantics semantics) {
    return semantics == Semantics.STRICT || semantics == Semantics.OPACITY;
  }

  /** All threads with equal code. */
  public static Twins all(Program program, Semantics semantics) {
    List<@Nullable String> keys = new ArrayList<>();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      keys.add("");
    }
    return new Twins(program, semantics, keys);
  }

  /** Those of which the question names the same registers, so that the same iterations are idle. */
  public static Twins shownAlike(Program program, Semantics semantics) {
    List<@Nullable String> keys = new ArrayList<>();
    for (Set<String> registers : named(program)) {
      keys.add(registers.toString());
    }
    return new Twins(program, semantics, keys);
  }

  /** Those of which it names none, so that an exchange leaves the final state as it is. */
  public static Twins unnamed(Program program, Semantics semantics) {
    List<@Nullable String> keys = new ArrayList<>();
    for (Set<String> registers : named(program)) {
      keys.add(registers.isEmpty() ? "" : null);
    }
    return new Twins(program, semantics, keys);
  }

  List<List<Integer>> groups() {
    return groups;
  }

  /** By thread, the one before it in its group, or none. Null if there is no group. */
  public int @Nullable [] earlier() {
    if (groups.isEmpty()) {
      return null;
    }
    int[] earlier = new int[threads];
    Arrays.fill(earlier, NONE);
    for (List<Integer> group : groups) {
      for (int i = 1; i < group.size(); i++) {
        earlier[group.get(i)] = group.get(i - 1);
      }
    }
    return earlier;
  }

  private static List<Set<String>> named(Program program) {
    List<Set<String>> named = new ArrayList<>();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      named.add(new TreeSet<>());
    }
    for (Place place : program.question().places()) {
      if (place instanceof Place.Register register) {
        named.get(register.thread()).add(register.register());
      }
    }
    return named;
  }

  /**
   * Lists all that the code holds but where it was written. It goes by reflection, so that no
   * component that an instruction may gain can be overlooked. An assertion is known by its line.
   */
  private static void flatten(
      @Nullable Object code, List<Object> into, Map<Class<?>, RecordComponent[]> parts) {
    if (code instanceof List<?> list) {
      into.add(list.size());
      for (Object element : list) {
        flatten(element, into, parts);
      }
    } else if (code instanceof Record && !(code instanceof Origin)) {
      into.add(code.getClass());
      if (code instanceof Instruction.Assert claim) {
        into.add(claim.origin().position().line());
      }
      RecordComponent[] components = parts.get(code.getClass());
      components = components == null ? code.getClass().getRecordComponents() : components;
      parts.put(code.getClass(), components);
      for (RecordComponent component : components) {
        flatten(value(component, code), into, parts);
      }
    } else {
      into.add(code == null || code instanceof Origin ? Void.class : code);
    }
  }

  private static @Nullable Object value(RecordComponent component, Object owner) {
    try {
      return component.getAccessor().invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(component.toString(), e);
    }
  }
}
