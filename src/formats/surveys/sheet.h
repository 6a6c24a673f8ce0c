#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/formats/survey.h"
#include "formats/tables/table.h"

namespace cliqued::inline formats {

// A column of ids: the user's name for it, or else the first of the layouts' own that is there.
struct IdNames {
  std::string_view flag;
  std::string chosen;
  std::string_view example;  // The usual name that a message gives.
  std::vector<std::string_view> usual;
};

// One of a survey's tables.
class Sheet {
 public:
  Sheet(const std::string& path, const IdNames& ego_id, const SurveyOptions& survey,
        const ReadOptions& options);

  Table& table() { return table_; }
  const Table& table() const { return table_; }
  std::size_t ego_column() const { return ego_column_; }
  bool from_ego_web() const { return from_ego_web_; }
  bool from_gss() const { return from_gss_; }

  std::optional<std::size_t> Find(const IdNames& names) const;
  // Fails without it.
  std::size_t Column(const IdNames& names) const;

  // The current row's cell, and empty for any code that means no answer.
  std::string_view Answer(std::size_t column) const;

 private:
  LineReader lines_;
  Table table_;
  std::size_t ego_column_;
  bool from_ego_web_;
  bool from_gss_;
  std::vector<std::string> missing_;
};

// A question that the user named. Network Canvas leaves it out of interviews that did not answer
// it, so it need be in only one of the tables.
class Question {
 public:
  // An empty name is no question.
  Question(std::string name, std::string_view flag) : name_(std::move(name)), flag_(flag) {}

  // Finds its columns among [first, last) of the table that is read next.
  void Locate(const Sheet& sheet, std::size_t first = 0, std::size_t last = SIZE_MAX);
  // For the current row. Several options chosen are joined by "; ".
  std::string Answer(const Sheet& sheet) const;
  const std::optional<std::size_t>& column() const { return column_; }

  bool asked() const { return !name_.empty(); }
  bool found() const { return found_; }
  // Fails if it was asked and no table had it.
  void Verify() const;

 private:
  std::string name_;
  std::string_view flag_;
  std::optional<std::size_t> column_;
  std::vector<std::pair<std::size_t, std::string>> options_;  // True or false, named NAME_OPTION.
  bool found_ = false;
  std::string absence_;  // The message for Verify.
};

}  // namespace cliqued::inline formats
