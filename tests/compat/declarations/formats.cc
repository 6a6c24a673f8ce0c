// Uses every declaration that release 0.1.0 gave with cliqued::formats. No line may change.

#include <cliqued/formats/attribute_table.h>
#include <cliqued/formats/egonet_lines.h>
#include <cliqued/formats/graph_file.h>
#include <cliqued/formats/impute.h>
#include <cliqued/formats/sampling_frame.h>
#include <cliqued/formats/survey.h>
#include <cliqued/formats/text.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // formats/attribute_table.h
  Copies<AttributeTable>();
  Constructor<AttributeTable, const std::string&, const std::string&, Categories&,
              const ReadOptions&>();
  Constructor<AttributeTable, const std::string&, const std::string&, Categories&>();
  Method<AttributeTable, std::optional<CategoryId>(AccountKey) const>(&AttributeTable::Find);
  Method<AttributeTable, CategoryId(AccountKey) const>(&AttributeTable::CategoryOf);
  Method<AttributeTable, std::vector<std::pair<AccountKey, CategoryId>>() const>(
      &AttributeTable::Rows);
  Method<AttributeTable, std::size_t() const>(&AttributeTable::size);

  // formats/egonet_lines.h
  Function<void(const std::string&, bool, const std::function<void(const Egonet&)>&,
                const ReadOptions&)>(&ReadEgonetLines);
  Links([] {
    ReadEgonetLines(Any<const std::string&>(), Any<bool>(),
                    Any<const std::function<void(const Egonet&)>&>());
  });
  Function<std::string(const Egonet&)>(&EgonetLine);

  // formats/graph_file.h
  static_assert(Numbered<std::uint8_t>({GraphFormat::kAuto, GraphFormat::kEdgeList,
                                        GraphFormat::kMatrixMarket, GraphFormat::kGraphMl,
                                        GraphFormat::kGml, GraphFormat::kPajek}));
  Fields<GraphOptions, GraphFormat, std::optional<bool>, std::optional<bool>, std::string,
         std::string>(&GraphOptions::format, &GraphOptions::directed, &GraphOptions::header,
                      &GraphOptions::attributes, &GraphOptions::attribute);
  Function<Graph(const std::string&, const GraphOptions&, const ReadOptions&)>(&ReadGraph);
  Links([] { ReadGraph(Any<const std::string&>()); });

  // formats/impute.h
  static_assert(Numbered<std::uint8_t>({ImputeMethod::kDeclared, ImputeMethod::kNameTable,
                                        ImputeMethod::kNamesakes, ImputeMethod::kLetters,
                                        ImputeMethod::kUnknown}));
  Constant<std::size_t>(kImputeMethods);
  static_assert(kImputeMethods >= 5);
  Function<std::string_view(ImputeMethod)>(&NameOf);
  Fields<ImputeOptions, std::string, std::string, std::vector<std::string>,
         std::map<std::string, std::string>, double>(
      &ImputeOptions::attribute, &ImputeOptions::name_column, &ImputeOptions::name_tables,
      &ImputeOptions::renamed, &ImputeOptions::min_confidence);
  Fields<ImputedAccount, std::string, std::string, ImputeMethod, double>(
      &ImputedAccount::id, &ImputedAccount::category, &ImputedAccount::method,
      &ImputedAccount::confidence);
  Fields<MethodTally, std::size_t, std::size_t, std::size_t>(
      &MethodTally::accounts, &MethodTally::held_out, &MethodTally::correct);
  Fields<Imputation, std::string, std::vector<ImputedAccount>,
         std::array<MethodTally, kImputeMethods>>(&Imputation::attribute, &Imputation::accounts,
                                                  &Imputation::methods);
  Function<Imputation(const std::string&, const ImputeOptions&, const ReadOptions&)>(&Impute);
  Links([] { Impute(Any<const std::string&>(), Any<const ImputeOptions&>()); });
  Function<void(const Imputation&, std::ostream&)>(&WriteImputedTable);

  // formats/sampling_frame.h
  Fields<SamplingFrame, std::vector<std::string>, std::vector<double>>(&SamplingFrame::ids,
                                                                       &SamplingFrame::weights);
  Function<SamplingFrame(const std::string&, const ReadOptions&)>(&ReadSamplingFrame);
  Links([] { ReadSamplingFrame(Any<const std::string&>()); });

  // formats/survey.h
  Fields<SurveyOptions, std::string, std::vector<std::string>, std::vector<std::string>,
         std::vector<std::string>, std::vector<std::string>, std::string, std::string, std::string,
         std::string, std::string, std::string, std::string, std::string, std::string,
         std::vector<std::string>, std::vector<std::string>, bool, bool>(
      &SurveyOptions::folder, &SurveyOptions::egos, &SurveyOptions::alters, &SurveyOptions::ties,
      &SurveyOptions::types, &SurveyOptions::ego_id, &SurveyOptions::alter_id,
      &SurveyOptions::tie_source, &SurveyOptions::tie_target, &SurveyOptions::attribute,
      &SurveyOptions::ego_attribute, &SurveyOptions::design_weight, &SurveyOptions::draw_weight,
      &SurveyOptions::inclusion_probability, &SurveyOptions::tie_conditions,
      &SurveyOptions::missing, &SurveyOptions::mutual, &SurveyOptions::labeled);
  Function<std::vector<Egonet>(const SurveyOptions&, const ReadOptions&)>(&ReadSurvey);
  Links([] { ReadSurvey(Any<const SurveyOptions&>()); });
  Function<bool(const std::string&)>(&IsSnapFolder);
  Function<std::string(const std::vector<Egonet>&)>(&AlterCapWarning);

  // formats/text.h
  Fields<ReadOptions, std::string, std::function<void(const std::string&)>>(&ReadOptions::encoding,
                                                                            &ReadOptions::note);
  Function<std::string(const std::string&, const ReadOptions&, std::size_t)>(&ReadText);
  Links([] { ReadText(Any<const std::string&>()); });
}

}  // namespace
}  // namespace cliqued::released
