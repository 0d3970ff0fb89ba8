package stoat.program;

import stoat.base.Kind;
import stoat.base.Position;

/** A tag that the user wrote, to be reported if the table does not know it. */
public record TagUse(Position position, Kind kind, String tag) {}
