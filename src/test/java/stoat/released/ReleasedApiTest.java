package stoat.released;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import org.junit.jupiter.api.Test;
import stoat.Stoat;

/** japicmp compares today's API with the released one, whose classes are kept as test data. */
class ReleasedApiTest {
  private static final File RELEASED = ReleasedFilesTest.DATA.resolve("api-0.1.0.jar").toFile();

  private final ClassPool today = new ClassPool(true);

  @Test
  void programsWrittenAgainstTheReleaseStillCompileAndLink() throws Exception {
    assertThat(breaks()).isEmpty();
  }

  @Test
  void aLostConstructorALostMethodAndANewAbstractMethodAreBreaks() throws Exception {
    CtClass result = today.get("stoat.execution.Result");
    result.removeConstructor(
        result.getConstructor("(Lstoat/execution/Status;IJJJJLjava/util/List;)V"));
    CtClass stoat = today.get("stoat.Stoat");
    stoat.removeMethod(stoat.getDeclaredMethod("races"));
    CtClass execution = today.get("stoat.execution.Execution");
    execution.addMethod(CtNewMethod.abstractMethod(CtClass.intType, "size", null, null, execution));
    assertThat(breaks()).contains("REMOVED CONSTRUCTOR", "Result(", "races()", "size()");
  }

  /** japicmp's account of the classes that are no longer compatible; empty if all are. */
  private String breaks() throws Exception {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    List<JApiClass> classes =
        new ArrayList<>(
            new JarArchiveComparator(options)
                .compare(
                    new JApiCmpArchive(RELEASED, "0.1.0"),
                    new JApiCmpArchive(jar(), "0.1.1", "today")));
    assertThat(classes).extracting(JApiClass::getFullyQualifiedName).contains("stoat.Stoat");
    classes.removeIf(type -> type.getChangeStatus() == JApiChangeStatus.NEW);
    classes.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    Options shown = Options.newDefault();
    shown.setOutputOnlyModifications(true);
    return classes.isEmpty() ? "" : new StdoutOutputGenerator(shown, classes).generate();
  }

  private byte[] jar() throws Exception {
    Path root = Path.of(Stoat.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (String folder : List.of("stoat/", "stoat/base/", "stoat/execution/")) {
        for (String file : root.resolve(folder).toFile().list()) {
          if (file.endsWith(".class")) {
            jar.putNextEntry(new JarEntry(folder + file));
            jar.write(
                today.get((folder + file).replace(".class", "").replace('/', '.')).toBytecode());
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
