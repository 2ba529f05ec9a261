// Clauses and linear relations in the place of the propagators that nothing else decomposes.
#pragma once

#include "encodings/lower/builder.hpp"

namespace lazuli::lower::flat {

/// The switches under which the lowering posts the fewest propagators.
Options options_for(Options options);

// Each has the meaning, and the conditions, of the propagator of its name.

void element(Builder& builder, const Views& list, const IntView& index, const IntView& value);
void maximum(Builder& builder, const Views& list, const IntView& result);
void product(Builder& builder, const IntView& x, const IntView& y, const IntView& result);
void division(Builder& builder, const IntView& x, const IntView& y, const IntView& result);
void modulo(Builder& builder, const IntView& x, const IntView& y, const IntView& result);
void power(Builder& builder, const IntView& base, const IntView& exponent, const IntView& result);
void all_different(Builder& builder, const Views& list, const Domain& except);
void lex(Builder& builder, const Views& a, const Views& b, bool strict);
void circuit(Builder& builder, const Views& successors);

}  // namespace lazuli::lower::flat
