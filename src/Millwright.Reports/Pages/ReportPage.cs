using System.Security.Cryptography;
using System.Text;
using Millwright.Analysis;
using Millwright.Reports.Chart;

namespace Millwright.Reports.Pages;

/// <summary>The report as one file. Its policy lets the page run its own script and load nothing.</summary>
internal sealed class ReportPage(PlanFacts facts, ReportOptions options)
{
    private static readonly string Script = WebFiles.Bundle(
        "scene.js", "times.js", "names.js", "finder.js", "paint.js", "tips.js", "controls.js", "strip.js", "gantt.js", "print.js",
        "report.js");
    private static readonly string Style = WebFiles.Read("chart.css") + WebFiles.Read("page.css");

    public static readonly string Policy = $"default-src 'none'; img-src data:; style-src '{Hash(Style)}'; script-src '{Hash(Script)}'";

    public override string ToString()
    {
        var html = new Markup();
        var scene = FaultMarks.SceneOf(facts);
        var plan = new PlanSections(facts);
        var isSound = facts.Violations.Count == 0;
        html.Raw("<!doctype html>\n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'>\n");
        html.Raw($"<meta http-equiv='Content-Security-Policy' content=\"{Policy}\"><link rel='icon' href='data:,'>\n");
        html.Add($"<title>{facts.Title}</title>\n").Raw($"<style>{Style}</style></head><body><main>\n");
        html.Add($"<h1>{facts.Title}</h1>{(isSound ? Headline(plan) : FaultSections.Headline(facts))}");
        html.Add($"<section class='on-screen'><h2>Schedule</h2><div id='chart'><noscript>The chart needs JavaScript.</noscript></div>");
        html.Add($"{Legend.InHtml(scene)}</section><div id='printout'></div>");
        html.Add($"{(isSound ? Findings(plan) : plan.Maintenance())}{plan.Orders()}");
        html.Add($"<p id='stamp' class='quiet'>{facts.Stamp}</p>");
        html.Raw($"</main>\n<script type='application/json' id='scene'>{scene.ToJson()}</script>\n");
        return html.Raw($"<script type='module'>{Script}</script></body></html>\n").ToString();
    }

    private Markup Headline(PlanSections plan) => new Markup()
        .Add($"{plan.Headline(options.Replan?.Warnings)}")
        .Add($"{AnswerSections.Of(facts.Problem, options)}{plan.LateOrders()}");

    private Markup Findings(PlanSections plan) => new Markup()
        .Add($"<div class='pair'>{new MoneySections(facts).All()}</div>")
        .Add($"{new FindingSections(facts).All(options)}")
        .Add($"{FitSections.Of(options.Fits)}")
        .Add($"<div class='pair'>{plan.Utilisation()}{plan.Progress(options.Progress)}</div>")
        .Add($"{plan.Overdue()}{plan.Maintenance()}{plan.Overruns()}")
        .Add($"<div class='pair'>{new PlantSections(facts).All()}</div>");

    private static string Hash(string text) => $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}";
}
