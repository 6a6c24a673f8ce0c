#pragma once

#include "store/crawl_record.h"

// What qualifies a sample, as the notes of SampleFacts carry it from an export to an import.

namespace cliqued::inline stored {

// Among the source_settings of imported egonets: their SampleFacts::pseudonyms, if any.
inline constexpr const char* kPseudonymsFact = "pseudonyms";

// `estimate` is the sample's own.
NamedValues NotesOf(const Estimate& estimate, const Analysis& analysis,
                    const Provenance& provenance);

// These throw InputError for a note that is not as NotesOf wrote it.
Provenance ProvenanceIn(const NamedValues& notes);
std::uint64_t MaxNeighborsIn(const NamedValues& notes);

}  // namespace cliqued::inline stored
