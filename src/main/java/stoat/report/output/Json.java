package stoat.report.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;

/**
 * One line of JSON, streamed to an {@link Output}: an object that starts with the schema's number.
 * A value is a string, a number, a boolean, null, a {@link Value}, or a map or a collection of
 * values; anything else, such as a node or a status, is written as its name.
 */
public final class Json {
  private static final int SCHEMA = 1;
  private static final JsonFactory FACTORY = new JsonFactory();

  private enum Token {
    OBJECT,
    ARRAY,
    END,
    NAME,
    VALUE,
    CLOSE
  }

  private final Output out;
  private final JsonGenerator generator;

  public Json(Output out) {
    this.out = out;
    try {
      generator = FACTORY.createGenerator(new Bridge(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    generator.configure(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature(), out.ascii());
    object().field("schema", SCHEMA);
  }

  public Json field(String name, @Nullable Object value) {
    return write(Token.NAME, name).value(value);
  }

  /** Adds an element to the open array. */
  public Json value(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      object();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(String.valueOf(entry.getKey()), entry.getValue());
      }
      return end();
    }
    if (value instanceof Value.Array array) {
      return value(array.elements());
    }
    if (value instanceof Collection<?> elements) {
      array();
      for (Object element : elements) {
        value(element);
      }
      return end();
    }
    return write(Token.VALUE, value);
  }

  /** Opens an object in the open array. */
  public Json object() {
    return write(Token.OBJECT, null);
  }

  public Json object(String name) {
    return write(Token.NAME, name).object();
  }

  /** Opens an array in the open array. */
  public Json array() {
    return write(Token.ARRAY, null);
  }

  public Json array(String name) {
    return write(Token.NAME, name).array();
  }

  /** Closes the innermost object or array. */
  public Json end() {
    return write(Token.END, null);
  }

  /** Closes all but the line's own object, so that a report that broke off can say why. */
  public Json unwind() {
    while (generator.getOutputContext().getNestingDepth() > 1) {
      end();
    }
    return this;
  }

  /** Closes whatever is open and ends the line. */
  public void finish() {
    write(Token.CLOSE, null);
    out.line();
  }

  private Json write(Token token, @Nullable Object content) {
    try {
      switch (token) {
        case OBJECT -> generator.writeStartObject();
        case ARRAY -> generator.writeStartArray();
        case END -> writeEnd();
        case NAME -> generator.writeFieldName(String.valueOf(content));
        case VALUE -> writeScalar(content);
        case CLOSE -> generator.close();
      }
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeEnd() throws IOException {
    if (generator.getOutputContext().inArray()) {
      generator.writeEndArray();
    } else {
      generator.writeEndObject();
    }
  }

  private void writeScalar(@Nullable Object value) throws IOException {
    if (value == null) {
      generator.writeNull();
    } else if (value instanceof Value.Int number) {
      generator.writeNumber(number.toString());
    } else if (value instanceof Number) {
      generator.writeNumber(value.toString());
    } else if (value instanceof Boolean truth) {
      generator.writeBoolean(truth);
    } else {
      generator.writeString(value.toString());
    }
  }

  private static final class Bridge extends Writer {
    private final Output out;

    Bridge(Output out) {
      this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) {
      // Jackson escapes only the controls of ASCII. The others can be nowhere but in a string.
      int from = offset;
      for (int i = offset; i < offset + length; i++) {
        if (Output.isControl(text[i])) {
          out.verbatim(new String(text, from, i - from)).verbatim(Ascii.of(text[i]));
          from = i + 1;
        }
      }
      out.verbatim(new String(text, from, offset + length - from));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
