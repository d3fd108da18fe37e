namespace Millwright.Server.Tests;

/// <summary>Two presses with long names, a saw and a fitter, on one shift. Only one plan has no order late.</summary>
internal static class PressShop
{
    public const string North = "Injection moulding press in the north hall, by the loading bay";
    public const string South = "Injection moulding press in the south hall, by the loading bay";

    private const string Problem = $$"""
        { 'format': 'millwright-problem/1', 'name': 'Press shop',
          'start': '2027-03-22 06:00', 'timeZone': 'Europe/Berlin',
          'timeUnit': 'minute', 'currency': 'EUR', 'objective': [{ 'measure': 'tardiness' }, { 'measure': 'flowTime' }],
          'calendars': [{ 'id': 'early', 'shifts': [{ 'days': 'Mon-Fri', 'from': '06:00', 'to': '14:00' }] }],
          'resources': [
            { 'id': '{{North}}', 'calendar': 'early', 'rate': 1 },
            { 'id': '{{South}}', 'calendar': 'early', 'rate': 1 },
            { 'id': 'Saw', 'calendar': 'early',
              'tasks': [{ 'id': 'new blade', 'duration': 60, 'latest': '2027-03-23 14:00', 'needs': [['Fitter']] }] },
            { 'id': 'Fitter', 'kind': 'person', 'calendar': 'early' }],
          'jobs': [
            { 'id': 'Lids', 'product': 'Lid', 'due': 120, 'operations': [{ 'id': 'mould', 'modes': [
              { 'machine': '{{North}}', 'duration': 120 }, { 'machine': '{{South}}', 'duration': 400 }] }] },
            { 'id': 'Caps', 'product': 'Cap', 'due': 1700, 'operations': [{ 'id': 'mould', 'modes': [
              { 'machine': '{{North}}', 'duration': 600 }] }] }] }
        """;

    public static async Task<string> Plant(Caller api)
    {
        var problem = await api.Post("problems", Problem);
        return $"plants/{(await api.Send("POST", "plants", $"{{ 'problem': '{problem}' }}"))["id"]}";
    }
}
