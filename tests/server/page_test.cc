#include <gtest/gtest.h>

#include "cliqued/report/render.h"
#include "server/browser.h"
#include "server/fake_crawl.h"
#include "support/expectations.h"
#include "text/unicode.h"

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

  // One column of the numbers below the figure that a card shows.
  Json Plotted(const std::string& card, int column = 1) {
    return browser->Evaluate("[...document.querySelectorAll('" + card +
                             " figure:not([hidden]) td:nth-child(" + std::to_string(column + 1) +
                             ")')].map((cell) => cell.textContent).join(' ')");
  }

  Json VisibleCards() {
    return browser->Evaluate(
        "[...document.querySelectorAll('section')].filter((card) => card.offsetHeight).map((card) "
        "=> card.id).join(' ')");
  }

  void Choose(const std::string& card, int option) {
    browser->Evaluate("Object.assign(document.querySelector('" + card +
                      " select'), {selectedIndex: " + std::to_string(option) +
                      "}).dispatchEvent(new Event('input', {bubbles: true}))");
  }

  std::optional<Browser> browser;
  int pages = 0;
};

// Few tests, since each starts a browser.
TEST_F(Pages, ReportsShowTheirFigures) {
  Estimate estimate = SampleEstimate();
  estimate.source = kAwkwardName;
  estimate.state = "running";
  Show(Render(estimate, Format::kHtml, {.history = crawl.history(), .history_confidence = 0.8}));
  EXPECT_EQ(VisibleCards(), "summary notices sizes largest-clique history pace methods");
  EXPECT_EQ(Text("#source"), Printable(kAwkwardName));
  EXPECT_EQ(Text("#state"), "Saved before the crawl ended");
  EXPECT_TRUE(Contains(Text("footer"), "Saved on 2"));
  EXPECT_EQ(Text("#total"), "1,000");
  EXPECT_EQ(Plotted("#sizes"), "250 750");
  EXPECT_EQ(Plotted("#history", 2), "1,100 1,000");
  EXPECT_TRUE(Contains(Text("#history svg"), "80% interval"));
  EXPECT_EQ(Plotted("#pace"), "9.74");
  browser->Evaluate("document.querySelector('#copy').focus()");
  browser->Call("Input.dispatchKeyEvent", {{"type", "keyDown"}, {"key", "Enter"}, {"text", "\r"}});
  browser->Await("document.querySelector('#copy').textContent !== 'Copy'");
  EXPECT_EQ(browser->Evaluate("String(getSelection())"), Text("#methods p"));

  Show(Render(ComposedEstimate(), Format::kHtml));
  EXPECT_EQ(VisibleCards(),
            "summary notices findings homogeneity composition sizes largest-clique methods");
  EXPECT_TRUE(Contains(Text("#headline"), "all of one gender in 60.0%"));
  EXPECT_TRUE(Contains(Text("#findings table"), "30.0% (27.0-36.0)*"));
  EXPECT_EQ(browser->Evaluate("[...document.querySelectorAll('#findings .scroll')].some((box) => "
                              "box.scrollWidth > box.clientWidth)"),
            false);
  EXPECT_TRUE(Contains(Text("#homogeneity svg"), "Pairs of the same gender"));
  EXPECT_TRUE(Contains(Text("#composition :not([hidden]) > svg"), "gender is “f”"));
  const Json saved = browser->Evaluate(R"(
      HTMLAnchorElement.prototype.click = function () { saved.push([this.download, decodeURIComponent(this.href)]); };
      var saved = [];
      for (const button of document.querySelectorAll('[data-save]')) button.click();
      Object.fromEntries(saved))");
  EXPECT_EQ(saved.size(), 5);
  EXPECT_TRUE(Contains(saved.value("composition-f.svg", ""), "gender is “f”"));
  Choose("#composition", 1);
  EXPECT_TRUE(Contains(Text("#composition :not([hidden]) > svg"), "</script><b>"));
  ExpectSoundPage();

  Show(Render(Estimate{}, Format::kHtml));
  EXPECT_EQ(Text("#interval"), "No interval yet");
  Show(Render(Estimate{.by_size = {{.size = 2, .share = 1}}}, Format::kHtml));
  EXPECT_EQ(Plotted("#sizes"), "100.0%");

  Show(Render(SampleCounts(), Format::kHtml));
  EXPECT_EQ(VisibleCards(), "summary sizes largest-clique methods");
  EXPECT_EQ(Text("#total"), "36,893,488,147,419,103,242");
  EXPECT_EQ(Plotted("#largest-clique"), "4,000");

  Accuracy accuracy = SampleAccuracy();
  accuracy.max_order = 5;
  accuracy.points.push_back(
      {.budget = "lists", .budget_size = 900, .nmae_by_size = Quartiles{1, 1, 1}});
  accuracy.points.push_back({.budget = "stop", .nmae_by_size = Quartiles{2, 2, 2}});
  Show(Render(accuracy, Format::kHtml));
  EXPECT_TRUE(Contains(Text("#summary h2"), "of up to 5 members"));
  EXPECT_EQ(Plotted("[id^=error-by-draws]", 2), "0.2 0.05");
  EXPECT_EQ(Plotted("#error-by-lists", 0), "900");
  EXPECT_EQ(Plotted("#truth"), "250 750");
  EXPECT_EQ(Plotted("#truth", 3), "248 741");
}

TEST_F(Pages, TheDashboardFollowsTheCrawl) {
  browser->Open(server->dashboard_url());
  AwaitText("main", "Cliques by size");
  EXPECT_EQ(VisibleCards(), "summary crawl notices sizes largest-clique history pace");
  EXPECT_TRUE(Contains(Text("#crawl"), "20m 30s to the target"));
  EXPECT_TRUE(Contains(Text("#crawl"), "The limit of " + Printable(kAwkwardName)));
  EXPECT_EQ(Text("#progress"), "33% of the way to the target");

  browser->Evaluate("document.querySelector('#history summary').click()");
  crawl.Publish([](Estimate& estimate) {
    estimate.by_size_group = ComposedEstimate().by_size_group;
    estimate.total = Around(2000);
    estimate.by_size[0].count = Around(1250);
  });
  AwaitText("#total", "2,000");
  EXPECT_EQ(Plotted("#sizes"), "1,250 750");
  EXPECT_TRUE(Contains(Text("#composition svg"), "Sizes 3+ (75.0%)"));
  EXPECT_EQ(browser->Evaluate("document.querySelector('#history details').open"), true);
  ExpectSoundPage();

  const std::string listen = "127.0.0.1:" + std::to_string(port());
  server.reset();
  AwaitText("#state", "No answer");
  EXPECT_FALSE(Contains(VisibleCards().dump(), "crawl"));
  server.emplace(ServerOptions{socket, listen}, crawl);
  crawl.Publish([](Estimate& estimate) { estimate.total = Around(3000); });
  AwaitText("#total", "3,000");
  crawl.Stop();
  server.reset();
  AwaitText("#state", "Stopped by the user");
  ExpectSoundPage();
}

}  // namespace
}  // namespace cliqued
