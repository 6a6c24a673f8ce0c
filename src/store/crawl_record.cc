#include "store/crawl_record.h"

#include <fmt/core.h>

#include <concepts>
#include <limits>
#include <type_traits>

#include "base/bytes.h"
#include "base/is.h"
#include "cliqued/base/error.h"
#include "store/records.h"

namespace cliqued::inline store {
namespace {

std::string MetaKey(std::string_view name) { return kMetaPrefix + std::string(name); }

struct FrameRows {
  std::vector<std::string> ids;
  std::vector<double> weights;
};

FrameRows RowsOf(const Frame& frame, const ErasedAccounts& erased) {
  FrameRows rows;
  for (std::size_t position = 0; position < frame.size(); ++position) {
    const AccountKey key = KeyOf(frame.id(position));
    rows.ids.push_back(erased.Has(key) ? kErasedId + std::to_string(ErasedAccounts::DigestOf(key))
                                       : frame.id(position));
    if (frame.weighted()) rows.weights.push_back(frame.weight(position));
  }
  return rows;
}

// Each record's fields in their stored order, for both the Encoder and the Decoder. Changing one
// makes a new format: see kStoreFormat. A record may only grow at its end.
void Fields(auto& io, Is<Notice> auto& notice) { io(notice.code, notice.message); }
void Fields(auto& io, Is<SizeRange> auto& sizes) { io(sizes.text, sizes.first, sizes.last); }
void Fields(auto& io, Is<FrameRows> auto& frame) { io(frame.ids, frame.weights); }
void Fields(auto& io, Is<ImportedSample> auto& sample) {
  io(sample.labeled, sample.inclusion_probabilities);
}
void Fields(auto& io, Is<SamplingPlan> auto& plan) {
  io(plan.design, plan.unit, plan.seed, plan.start, plan.chains, plan.burn_in, plan.thin, plan.lag,
     plan.replacement, plan.id_range);
}
void Fields(auto& io, Is<CrawlPlan> auto& plan) {
  io(plan.sampling, plan.imported, plan.counting.kind, plan.counting.max_order,
     plan.counting.by_composition, plan.counting.work_limit, plan.estimator, plan.confidence,
     plan.population, plan.ties, plan.stop.relative_error, plan.stop.draws, plan.stop.lists,
     plan.warnings);
}
void Fields(auto& io, Is<CrawlRecord> auto& record) {
  io(record.analysis.plan, record.analysis.source, record.analysis.attribute,
     record.analysis.max_neighbors, record.source_settings, record.sampling_settings,
     record.resolved);
  // Each of these has the value that stands for it in a record that ends before it.
  io.Appended(record.sums_version, 1);
  io.Appended(record.analysis.plan.counting.sample_above, 0);
  io.Appended(record.analysis.plan.stop.sizes, {});
  io.Appended(record.analysis.plan.stop.margin, {});
  io.Appended(record.analysis.plan.size_groups, {});
  io.Appended(record.analysis.recode, {});
  io.Appended(record.anonymous, false);
  if (auto& imported = record.analysis.plan.imported) {
    io.Appended(imported->draw_weights, false);
    io.Appended(imported->mean_weight, std::nullopt);
    io.Appended(imported->replacement_stated, false);
  }
  io.Appended(record.analysis.plan.sampling.walk_steps, std::nullopt);
  io.Appended(record.analysis.plan.baseline, "accounts");
  io.Appended(record.analysis.plan.drop_ties, 0);
}
void Fields(auto& io, Is<Turnover> auto& turnover) { io(turnover.share, turnover.trials); }
void Fields(auto& io, Is<Excluded> auto& excluded) {
  io(excluded.hidden, excluded.gone, excluded.over_cap, excluded.failed);
}
void Fields(auto& io, Is<Provenance> auto& provenance) {
  io(provenance.failed_share, provenance.warnings);
  io.Appended(provenance.turnover, std::nullopt);
  io.Appended(provenance.excluded, {});
}
void Fields(auto& io, Is<ListTimes> auto& times) {
  io(times.first, times.measured, times.turnover_due);
}
void Fields(auto& io, Is<Progress> auto& progress) {
  io(progress.turns, progress.elapsed_seconds, progress.stop_reason);
}
void Fields(auto& io, Is<HistoryPoint> auto& point) {
  io(point.draws, point.lists, point.requests, point.elapsed_seconds, point.total.estimate,
     point.total.low, point.total.high, point.total.standard_error, point.provisional);
}

template <typename T>
concept Whole = std::is_integral_v<T> || std::is_enum_v<T>;

constexpr Design LastOf(Design) { return Design::kMultistart; }
constexpr Unit LastOf(Unit) { return Unit::kTie; }
constexpr Estimator LastOf(Estimator) { return Estimator::kHarvest; }
constexpr CliqueKind LastOf(CliqueKind) { return CliqueKind::kAll; }
template <std::integral T>
constexpr T LastOf(T) {
  return std::numeric_limits<T>::max();
}

class Encoder {
 public:
  void operator()(const auto&... fields) { (Write(fields), ...); }
  template <typename T>
  void Appended(const T& field, const std::type_identity_t<T>& /*if_missing*/) {
    Write(field);
  }
  std::string Take() { return out_.Take(); }

 private:
  template <typename T>
  void Write(const T& value) {
    if constexpr (Whole<T>) {
      out_.Varint(static_cast<std::uint64_t>(value));
    } else if constexpr (std::same_as<T, double>) {
      out_.Real(value);
    } else if constexpr (std::same_as<T, std::string>) {
      out_.Text(value);
    } else if constexpr (requires { value.has_value(); }) {
      Write(value.has_value());
      if (value) Write(*value);
    } else if constexpr (requires { value.second; }) {
      (*this)(value.first, value.second);
    } else if constexpr (requires { value.size(); }) {
      Write(value.size());
      for (const auto& element : value) Write(element);
    } else {
      Fields(*this, value);
    }
  }

  ByteWriter out_;
};

class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : in_(bytes) {}
  void operator()(auto&... fields) { (Read(fields), ...); }
  template <typename T>
  void Appended(T& field, const std::type_identity_t<T>& if_missing) {
    field = if_missing;
    if (!in_.done()) Read(field);
  }

 private:
  template <typename T>
  void Read(T& value) {
    if constexpr (Whole<T>) {
      value = static_cast<T>(in_.VarintUpTo(static_cast<std::uint64_t>(LastOf(value))));
    } else if constexpr (std::same_as<T, double>) {
      value = in_.Real();
    } else if constexpr (std::same_as<T, std::string>) {
      value = in_.Text();
    } else if constexpr (requires { value.has_value(); }) {
      value.reset();
      if (in_.Varint() != 0) Read(value.emplace());
    } else if constexpr (requires { value.second; }) {
      (*this)(value.first, value.second);
    } else if constexpr (std::same_as<T, NamedValues>) {
      std::vector<std::pair<std::string, std::string>> pairs;
      Read(pairs);
      value = {pairs.begin(), pairs.end()};
    } else if constexpr (requires { value.size(); }) {
      value.resize(in_.Count());
      for (auto& element : value) Read(element);
    } else {
      Fields(*this, value);
    }
  }

  ByteReader in_;
};

std::string Encoded(const auto& value) {
  Encoder encoder;
  encoder(value);
  return encoder.Take();
}

template <typename T>
T Decoded(const std::optional<std::string>& bytes) {
  T value{};
  if (bytes) Decoder{*bytes}(value);
  return value;
}

}  // namespace

void PutRecord(Batch& batch, const CrawlRecord& record, const ErasedAccounts& erased) {
  const auto& frame = record.analysis.plan.sampling.frame;
  const auto& table = record.analysis.table;
  batch.Put(MetaKey("crawl"), Encoded(record));
  // The lists themselves give the weights of a frame that was made from a graph.
  PutInPieces(batch, kFramePrefix,
              frame && !frame->by_length() ? Encoded(RowsOf(*frame, erased)) : "");
  PutInPieces(batch, kAttributePrefix, table ? table->Encode() : "");
}

std::optional<CrawlRecord> GetRecord(const Store& store) {
  const std::optional<std::string> bytes = store.Get(MetaKey("crawl"));
  if (!bytes) return std::nullopt;
  auto record = Decoded<CrawlRecord>(bytes);
  const double confidence = record.analysis.plan.confidence;
  if (!(confidence >= 0 && confidence < 1)) throw DamagedRecord();
  if (std::string frame = GetPieces(store, kFramePrefix); !frame.empty()) {
    auto rows = Decoded<FrameRows>(std::move(frame));
    if (!rows.weights.empty() && rows.weights.size() != rows.ids.size()) {
      throw DamagedRecord("the stored frame is damaged");
    }
    record.analysis.plan.sampling.frame =
        std::make_shared<Frame>(std::move(rows.ids), rows.weights);
  }
  if (const std::string table = GetPieces(store, kAttributePrefix); !table.empty()) {
    record.analysis.table = std::make_shared<CategoryTable>(CategoryTable::Decode(table));
  }
  return record;
}

void RefuseAnonymous(const Store& store, const CrawlRecord& record, std::string_view consequence) {
  if (!record.anonymous) return;
  throw InputError(fmt::format("the store {} is anonymous and holds no list, so {}",
                               store.folder().string(), consequence));
}

void PutProgress(Batch& batch, const Progress& progress) {
  batch.Put(MetaKey("progress"), Encoded(progress));
}

Progress GetProgress(const Store& store) {
  return Decoded<Progress>(store.Get(MetaKey("progress")));
}

void PutRequests(Batch& batch, std::uint64_t requests) {
  batch.Put(MetaKey("requests"), Encoded(requests));
}

std::uint64_t GetRequests(const Store& store) {
  return Decoded<std::uint64_t>(store.Get(MetaKey("requests")));
}

void PutDates(Batch& batch, const DateSpan& dates) {
  batch.Put(MetaKey("dates"),
            Encoded(std::pair(dates.first.value_or(""), dates.last.value_or(""))));
}

void PutCaveats(Batch& batch, const Provenance& provenance) {
  batch.Put(MetaKey("caveats"), Encoded(provenance));
}

Provenance GetProvenance(const Store& store, bool from_network) {
  auto provenance = Decoded<Provenance>(store.Get(MetaKey("caveats")));
  const std::optional<std::string> bytes = store.Get(MetaKey("dates"));
  if (!bytes && !from_network) return provenance;
  const auto [first, last] = Decoded<std::pair<std::string, std::string>>(bytes);
  DateSpan& dates = provenance.fetched.emplace();
  if (!first.empty()) dates.first = first;
  if (!last.empty()) dates.last = last;
  return provenance;
}

void PutListTimes(Batch& batch, const ListTimes& times) {
  batch.Put(MetaKey("times"), Encoded(times));
}

ListTimes GetListTimes(const Store& store) {
  return Decoded<ListTimes>(store.Get(MetaKey("times")));
}

void PutHistory(Batch& batch, const History& history) {
  batch.Put(MetaKey("history"), Encoded(history));
}

History GetHistory(const Store& store) { return Decoded<History>(store.Get(MetaKey("history"))); }

}  // namespace cliqued::inline store
