#include <gtest/gtest.h>

#include "cliqued/report/render.h"
#include "server/browser.h"
#include "server/fake_crawl.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

class Pages : public testing::Test, protected ServedCrawl {
 protected:
  void SetUp() override {
    if (!IsInstalled("chromium")) GTEST_SKIP() << "chromium is not installed";
    browser.emplace();
    browser->Call("Emulation.setDeviceMetricsOverride",
                  {{"width", 360}, {"height", 740}, {"deviceScaleFactor", 1}, {"mobile", true}});
  }

  void Show(const std::string& html) {
    browser->Open("file://" + folder.Write(std::to_string(++pages) + ".html", html));
    ExpectSoundPage();
  }

  // It threw nothing, made no markup of a name, and fits a phone.
  void ExpectSoundPage() {
    EXPECT_EQ(browser->Evaluate("document.querySelectorAll('b').length"), 0);
    EXPECT_EQ(browser->Evaluate("document.documentElement.scrollWidth"), 360);
    EXPECT_EQ(browser->TakeErrors(), std::vector<std::string>());
  }

  std::string Text(const std::string& selector) {
    return browser->Evaluate("document.querySelector('" + selector + "').textContent");
  }

  void AwaitText(const std::string& selector, const std::string& part) {
    browser->Await("document.querySelector('" + selector + "').textContent.includes('" + part +
                   "')");
  }

  // The heights that the chart in `selector` draws.
  Json Plotted(const std::string& selector, int dataset = 0) {
    return browser->Evaluate("Chart.getChart(document.querySelector('" + selector +
                             " canvas')).data.datasets[" + std::to_string(dataset) +
                             "].data.map((point) => point.y)");
  }

  Json VisibleCards() {
    return browser->Evaluate(
        "[...document.querySelectorAll('section')].filter((card) => card.offsetHeight).map((card) "
        "=> card.id).join(' ')");
  }

  void Type(const std::string& selector, const std::string& text) {
    browser->Evaluate("Object.assign(document.querySelector('" + selector + "'), {value: " +
                      Json(text).dump() + "}).dispatchEvent(new Event('input', {bubbles: true}))");
  }

  std::optional<Browser> browser;
  int pages = 0;
};

// Few tests, since each starts a browser.
TEST_F(Pages, ReportsDrawTheirFigures) {
  Show(Render(SampleEstimate(), Format::kHtml, {kAwkwardName, "gender", 0, crawl.history()}));
  EXPECT_EQ(VisibleCards(), "summary notices sizes closing largest requests methods");
  EXPECT_EQ(Text("#source"), kAwkwardName);
  EXPECT_EQ(Text("#total"), "1,000");
  EXPECT_EQ(Plotted("#sizes"), Json({250, 750}));
  EXPECT_EQ(Plotted("#closing"), Json({1100, 1000}));
  EXPECT_EQ(Plotted("#requests"), Json({18500 / 1900.0, 18500 / 1900.0}));
  browser->Evaluate("document.querySelector('#sizes summary').click()");
  AwaitText("#sizes table", "3750675900");

  Show(Render(ComposedEstimate(), Format::kHtml));
  EXPECT_EQ(VisibleCards(),
            "summary notices findings composition homogeneity sizes largest methods");
  EXPECT_TRUE(Contains(Text("#headline"), "all of one gender in 60.0%"));
  EXPECT_TRUE(Contains(Text("#findings table"), "30.0% (27.0-36.0)*"));
  EXPECT_TRUE(Contains(Text("#homogeneity svg"), "Pairs of the same gender"));
  EXPECT_TRUE(Contains(Text("#composition svg"), "gender is “f”"));
  EXPECT_EQ(browser->Evaluate(
                "decodeURIComponent(document.querySelector('#composition a').href.split(',')[1])"),
            Render(ComposedEstimate(), Format::kSvg));
  Type("#category", kAwkwardName);
  EXPECT_TRUE(Contains(Text("#composition svg"), "</script><b>"));
  ExpectSoundPage();

  Show(Render(Estimate{}, Format::kHtml));
  EXPECT_EQ(Text("#interval"), "No estimate yet");
  Show(Render(Estimate{.by_size = {{.size = 2, .share = 1}}}, Format::kHtml));
  EXPECT_EQ(Plotted("#sizes"), Json::array({1}));

  Show(Render(SampleCounts(), Format::kHtml));
  EXPECT_EQ(VisibleCards(), "summary sizes largest methods");
  EXPECT_EQ(Text("#total"), "36,893,488,147,419,103,242");
  EXPECT_EQ(Plotted("#largest"), Json::array({4000}));

  Show(Render(SampleAccuracy(), Format::kHtml));
  EXPECT_EQ(VisibleCards(), "summary notices error coverage truth methods");
  EXPECT_EQ(Plotted("#error"), Json({0.2, 0.05}));
  EXPECT_EQ(Plotted("#truth"), Json({250, 750}));
  EXPECT_EQ(Plotted("#truth", 1), Json({248, 741}));

  Accuracy mixed = SampleAccuracy();
  mixed.points.push_back({.budget = "stop", .nmae_by_size = Quartiles{1, 1, 1}});
  mixed.points.push_back(
      {.budget = "stop", .population_known = true, .nmae_by_size = Quartiles{2, 2, 2}});
  Show(Render(mixed, Format::kHtml));
  EXPECT_EQ(Plotted("#error"), Json({0.2, 0.05}));
  Type("#population select", "known");
  EXPECT_EQ(Plotted("#error"), Json::array({2}));
  ExpectSoundPage();
}

TEST_F(Pages, TheDashboardFollowsTheCrawl) {
  browser->Open(server->dashboard_url());
  AwaitText("#total", "1,000");
  EXPECT_EQ(VisibleCards(), "summary notices sizes closing largest requests");
  EXPECT_EQ(Plotted("#requests", 1), Json({10, 10}));
  EXPECT_TRUE(Contains(Text("#facts"), "20m 30s to go"));
  EXPECT_TRUE(Contains(Text("#notices"), "The limit of " + kAwkwardName));
  EXPECT_EQ(Text("#progress"), "33% of the way to the target");

  crawl.Publish([](Estimate& estimate) {
    estimate.by_size_group = ComposedEstimate().by_size_group;
    estimate.total = Around(2000);
    estimate.by_size[0].count = Around(1250);
  });
  AwaitText("#total", "2,000");
  EXPECT_EQ(Plotted("#sizes"), Json({1250, 750}));
  EXPECT_TRUE(Contains(Text("#composition svg"), "Sizes 3+ (75.0%)"));

  const std::string bars =
      "Chart.getChart(document.querySelector('#sizes canvas')).data.datasets[0].backgroundColor";
  const Json light = browser->Evaluate(bars);
  browser->Call(
      "Emulation.setEmulatedMedia",
      Json::parse(R"({"features": [{"name": "prefers-color-scheme", "value": "dark"}]})"));
  browser->Await(bars + " !== " + light.dump());
  ExpectSoundPage();

  const std::string listen = "127.0.0.1:" + std::to_string(port());
  server.reset();
  AwaitText("#state", "No answer");
  server.emplace(ServerOptions{socket, listen}, crawl);
  crawl.Publish([](Estimate& estimate) { estimate.total = Around(3000); });
  AwaitText("#total", "3,000");
  crawl.Stop();
  server.reset();
  AwaitText("#state", "Stopped: by the user");
  ExpectSoundPage();
}

}  // namespace
}  // namespace cliqued
