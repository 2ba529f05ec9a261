#include "frontends/xcsp3/element.hpp"

#include <fmt/core.h>

#include "frontends/xcsp3/scanner.hpp"

namespace lazuli::xcsp3 {
namespace {

bool mentions(std::string_view words, std::string_view wanted) {
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    if (word == wanted) return true;
    words.remove_prefix(std::min(words.size(), word.size() + 1));
  }
  return false;
}

void allow_attributes(const Element& element, std::string_view owner, std::string_view allowed) {
  for (const auto& [key, value] : element.attributes) {
    if (mentions("id class note", key)) continue;
    if (!mentions(allowed, fmt::format("{}@{}", owner, key))) element.refuse_attribute(key);
  }
}

}  // namespace

std::optional<std::string_view> Element::attribute(std::string_view key) const {
  for (const auto& [stored, value] : attributes) {
    if (stored == key) return trim(value);
  }
  return std::nullopt;
}

std::string_view Element::required_attribute(std::string_view key) const {
  const std::optional<std::string_view> value = attribute(key);
  if (!value) fail(fmt::format("no attribute {}", key), "one");
  return *value;
}

bool Element::flag(std::string_view key, bool fallback) const {
  const std::optional<std::string_view> value = attribute(key);
  if (!value) return fallback;
  if (equals_ignoring_case(*value, "true") || *value == "1") return true;
  if (equals_ignoring_case(*value, "false") || *value == "0") return false;
  fail_attribute(key, "true or false");
}

Value Element::integer(std::string_view key, Value fallback) const {
  const std::optional<std::string_view> text_value = attribute(key);
  if (!text_value) return fallback;
  const std::optional<Value> value = to_integer(*text_value);
  if (!value) fail_attribute(key, "an integer");
  return *value;
}

const Element* Element::find(std::string_view child_name) const {
  const Element* found = nullptr;
  for (const Element& candidate : children) {
    if (candidate.name != child_name) continue;
    // Full XCSP3 lifts many constraints to several lists.
    if (found != nullptr && child_name == "list") refuse("with several lists");
    if (found != nullptr) fail(fmt::format("a second <{}>", child_name), "only one");
    found = &candidate;
  }
  return found;
}

const Element& Element::child(std::string_view child_name) const {
  const Element* found = find(child_name);
  if (found == nullptr) fail(fmt::format("no <{}>", child_name), "one");
  return *found;
}

const Element& Element::child_or_self(std::string_view child_name) const {
  return children.empty() ? *this : child(child_name);
}

std::vector<const Element*> Element::all(std::string_view child_name) const {
  std::vector<const Element*> found;
  for (const Element& candidate : children) {
    if (candidate.name == child_name) found.push_back(&candidate);
  }
  return found;
}

void Element::allow_only(std::string_view allowed) const {
  allow_attributes(*this, "", allowed);
  for (const Element& part : children) {
    if (!mentions(allowed, part.name)) part.refuse(fmt::format("in <{}>", name));
    allow_attributes(part, part.name, allowed);
    if (!part.children.empty()) part.children[0].refuse(fmt::format("in <{}>", part.name));
  }
  if (!children.empty() && !trim(text).empty()) fail(quoted(trim(text)), "only elements");
}

void Element::fail(std::string_view found, std::string_view expected) const {
  throw InputError(fmt::format("found {} in <{}>, expected {}", found, name, expected), line);
}

void Element::fail_attribute(std::string_view key, std::string_view expected) const {
  fail(fmt::format("{}={}", key, quoted(attribute(key).value_or(""))), expected);
}

void Element::refuse(std::string_view form) const {
  throw UnsupportedError(
      fmt::format("<{}> {}{}is not supported", name, form, form.empty() ? "" : " "), line);
}

void Element::refuse_attribute(std::string_view key) const {
  refuse(fmt::format("with {}={}", key, quoted(attribute(key).value_or(""))));
}

}  // namespace lazuli::xcsp3
