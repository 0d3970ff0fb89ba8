package stoat.engine.rules;

import stoat.engine.path.Vertex;

/** Is told of each node that a Load waits for because it reads a Store of its own thread. */
interface Waits {
  void waitFor(Vertex before, Vertex store, Vertex load, int word);
}
