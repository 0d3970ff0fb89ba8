package stoat.cli.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoat.cli.Child;
import stoat.cli.Cli;
import stoat.cli.Samples;
import stoat.cli.Tools;

/** Pictures and tables for papers. */
class LatexTest {
  @TempDir Path folder;
  private Path picture;
  private String table;

  @BeforeEach
  void write() throws IOException {
    String file =
        Samples.write(
            folder,
            "odd.stoat",
            """
            test [a_b&c%d$e{f}\\input^~é测
            thread A { store x_1, 1; fence; r = swap y, 1 }
            thread B { store y, 2; fence; r = load x_1 }
            exists A:r = 0 /\\ B:r = 0
            """);
    Path out = folder.resolve("out");
    assertThat(Cli.run("render", "-f", "tikz", "-o", out.toString(), file).err()).isEmpty();
    picture = out.resolve(out.toFile().list()[0]).resolve("violation-1.tex");
    table = Cli.run("compare", "-f", "latex", "-m", "sc,weak,ss", file).out();
  }

  @Test
  void usersTextIsEscaped() throws IOException {
    String name = "{[}a\\_b\\&c\\%d\\$e\\{f\\}\\textbackslash{}input\\textasciicircum{}";
    assertThat(Files.readString(picture)).contains("\\begin{tikzpicture}", name, "x\\_1", "fence");
    assertThat(table).startsWith("\\begin{tabular}{llll}").contains(name, "& never (3) &");
  }

  @Test
  void pdflatexCompilesBoth() throws Exception {
    Optional<Path> latex = Tools.find("pdflatex");
    assumeTrue(latex.isPresent(), "LaTeX is not installed");
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
            + Files.readString(picture)
            + "\n"
            + table
            + "\\end{document}\n");
    ProcessBuilder builder =
        new ProcessBuilder(
            latex.get().toString(), "-interaction=nonstopmode", "-halt-on-error", "paper.tex");
    try (Child child = new Child(builder.directory(folder.toFile()), folder, false)) {
      assertThat(child.process().waitFor()).isZero();
    }
    assertThat(folder.resolve("paper.pdf")).isNotEmptyFile();
  }
}
