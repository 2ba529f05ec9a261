// Streams an XML document through Expat, as a sequence of small trees.
#pragma once

#include "frontends/io/input.hpp"
#include "frontends/xcsp3/element.hpp"
#include "lcg/base/stop.hpp"

namespace lazuli::xcsp3 {

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  /// Sees a start tag. If it returns true, the element is a container: its children are offered
  /// one by one, and then leave() is called. Otherwise it arrives whole in take().
  virtual bool enter(const Element& tag) = 0;
  virtual void leave() = 0;
  virtual void take(Element element) = 0;
};

/// Names lose their namespace prefix. An Error that the handler throws without a line gets that of
/// the element in hand.
void parse_xml(io::Input& input, XmlHandler& handler, const StopToken& stop);

}  // namespace lazuli::xcsp3
