package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Lowering.Lowered;
import stoat.analysis.machine.Move.Input;
import stoat.base.Kind;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.LackingException;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Program;
import stoat.table.Heading;
import stoat.table.Tables;

/** The forms of an architecture: each idiom that its assembler can write. */
public final class Repertoire {
  private static final Map<Architecture, Repertoire> KNOWN = new ConcurrentHashMap<>();

  /** All that a table sees of a node. */
  record Sort(Kind kind, Set<String> tags) {}

  final Architecture architecture;
  final List<Sort> sorts;

  /** The plainest first. */
  final List<Form> forms;

  final List<Form> accesses;
  final Form fullFence;

  private Repertoire(Architecture architecture, List<Sort> sorts, List<Form> forms) {
    this.architecture = architecture;
    this.sorts = sorts;
    this.forms = forms;
    accesses = forms.stream().filter(form -> form.accesses > 0).toList();
    String full = fences(architecture).get(0);
    fullFence =
        forms.stream().filter(form -> form.idiom.fence().equals(full)).findFirst().orElseThrow();
  }

  public static Repertoire of(Architecture architecture) {
    return KNOWN.computeIfAbsent(architecture, Repertoire::learn);
  }

  /** The names of the architectures whose instructions a search can use. */
  public static List<String> names() {
    return LitmusWriter.ARCHITECTURES.stream().map(architecture -> architecture.title).toList();
  }

  /**
   * One of {@link #names}, in any letter case.
   *
   * @throws IllegalArgumentException for any other
   */
  public static Architecture architecture(String name) {
    for (Architecture architecture : LitmusWriter.ARCHITECTURES) {
      if (architecture.title.equalsIgnoreCase(name)) {
        return architecture;
      }
    }
    throw new IllegalArgumentException("expected one of " + names() + ", not " + name);
  }

  /** The architecture whose instructions stand for a test's; null for a {@code .stoat} file. */
  public static @Nullable Architecture architectureOf(Program test) {
    String name = test.architecture();
    if (name == null) {
      return null;
    }
    return Architecture.X86.title.equalsIgnoreCase(name) ? Architecture.X86_64 : architecture(name);
  }

  /** Plain Loads and Stores, dependencies and the full fence. */
  Repertoire plain() {
    List<Form> kept = new ArrayList<>(List.of(form(Shape.LOAD), form(Shape.STORE), fullFence));
    kept.addAll(List.of(form(Shape.BRANCH), form(Shape.MASK), form(Shape.COPY)));
    List<Form> copies = new ArrayList<>();
    kept.forEach(form -> copies.add(form.alone()));
    return new Repertoire(architecture, sorts, copies);
  }

  /** Whether some instruction makes a node that matches a heading. */
  public boolean has(Heading heading) {
    return sorts.stream().anyMatch(sort -> heading.matches(sort.kind(), sort.tags()));
  }

  /** The tags of each node of the architecture that matches a heading. */
  public List<Set<String>> tagsUnder(Heading heading) {
    return sorts.stream()
        .filter(sort -> heading.matches(sort.kind(), sort.tags()))
        .map(Sort::tags)
        .toList();
  }

  /** What every machine of the architecture keeps in order. */
  Precedence ownOrder() {
    return new Precedence(Tables.named(architecture.table), this);
  }

  /** The plainest form of a shape that every architecture has. */
  Form form(Shape shape) {
    return forms.stream().filter(form -> form.idiom.shape() == shape).findFirst().orElseThrow();
  }

  /** The accesses that meet a need, but for those of which a weaker one does too. */
  List<Form> weakest(Predicate<Form> need) {
    return accesses.stream()
        .filter(form -> need.test(form) && form.weaker.stream().noneMatch(need))
        .toList();
  }

  private static Repertoire learn(Architecture architecture) {
    List<Sort> sorts = new ArrayList<>();
    List<Form> forms = new ArrayList<>();
    for (Idiom idiom : idioms(architecture)) {
      Map<Input, Lowered> lowered = new EnumMap<>(Input.class);
      try {
        for (Input input : inputs(idiom.shape())) {
          lowered.put(
              input,
              Lowering.of(architecture, idiom, input, (kind, tags) -> number(sorts, kind, tags)));
        }
      } catch (LackingException e) {
        continue;
      }
      Form form = new Form(idiom, lowered);
      if (idiom.shape() != Shape.WIDE_BRANCH || !form.has(Kind.OP)) {
        forms.add(form);
      }
    }
    forms.sort(Comparator.comparingInt(form -> form.clutter));
    for (int i = 0; i < forms.size(); i++) {
      Form form = forms.get(i);
      forms.subList(0, i).stream().filter(other -> other.isPartOf(form)).forEach(form.weaker::add);
    }
    return new Repertoire(architecture, List.copyOf(sorts), List.copyOf(forms));
  }

  private static int number(List<Sort> sorts, Kind kind, Set<String> tags) {
    for (int i = 0; i < sorts.size(); i++) {
      if (sorts.get(i).kind() == kind && sorts.get(i).tags().equals(tags)) {
        return i;
      }
    }
    sorts.add(new Sort(kind, tags));
    return sorts.size() - 1;
  }

  private static List<Input> inputs(Shape shape) {
    if (shape == Shape.MASK || shape == Shape.PICK || shape == Shape.WIDE_BRANCH) {
      return List.of(Input.VALUE);
    }
    List<Input> inputs = new ArrayList<>(List.of(Input.NONE));
    if (shape.accesses()) {
      inputs.add(Input.ADDRESS);
    }
    if (shape.takesValue()) {
      inputs.add(Input.VALUE);
    }
    return inputs;
  }

  private static List<Idiom> idioms(Architecture architecture) {
    List<Idiom> idioms = new ArrayList<>();
    List<AccessOrder> plain = List.of(AccessOrder.PLAIN);
    List<AccessOrder> all = List.of(AccessOrder.values());
    for (Shape shape : Shape.values()) {
      for (String fence : shape == Shape.FENCE ? fences(architecture) : List.of("")) {
        for (AccessOrder order : shape.accesses() ? all : plain) {
          for (AccessOrder reserving : shape == Shape.PAIR ? all : plain) {
            idioms.add(new Idiom(shape, order, reserving, fence));
          }
        }
      }
    }
    return idioms;
  }

  private static List<String> fences(Architecture architecture) {
    return new LitmusWriter(architecture).thread().fences();
  }
}
