using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Entered;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Audit;

/// <summary>
/// The reverse of <see cref="AuditLabels"/>. For a word that the trail shows, in either language, it gives patterns
/// that find the stored entries. Each pattern is for LIKE, on an entry written as <c>type|action|method|changes</c>.
/// </summary>
internal static class TrailVocabulary
{
    private static readonly Type[] AuditedTypes =
    [
        .. typeof(IAudited)
            .Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IAudited))),
    ];

    private static readonly Term[] Terms =
    [
        .. HeadlineTerms(),
        .. LabelTerms(),
        .. ValueTerms(),
        .. DefaultTerms(),
        .. WorksheetColumnTerms(),
        .. MethodListTerms(),
        AttachedSheetTerm(),
    ];

    public static string[] PatternsFor(SearchWord word) =>
        [.. Terms.Where(term => word.IsIn(term.Shown)).SelectMany(term => term.Patterns).Distinct()];

    private static IEnumerable<Term> HeadlineTerms()
    {
        foreach (var type in AuditedTypes)
        {
            foreach (var action in Enum.GetValues<AuditAction>())
            {
                var entry = new AuditEntry
                {
                    RecordType = type.Name,
                    Action = action,
                    RecordTitle = "",
                    Changes = [],
                };
                yield return new Term(SearchableText(AuditLabels.Headline(entry)), [$"{type.Name}|{action}|%"]);
            }
        }
    }

    private static IEnumerable<Term> LabelTerms() =>
        AuditLabels.Fields.SelectMany(field =>
            MakeTerms(
                method => AuditLabels.Label(field, method),
                methodPart => [$"%{methodPart}{FieldPattern(field)}%"]
            )
        );

    // In a test of a lab's own method, the data file is shown as the attached sheet.
    private static Term AttachedSheetTerm() =>
        new(
            SearchableText(TestingFields.AttachedSheet.Label),
            [$"%|{MethodDefinition.NamePrefix}%|%{FieldPattern(nameof(Test.UploadId))}%"]
        );

    private static IEnumerable<Term> ValueTerms() =>
        NamedValues()
            .Distinct()
            .SelectMany(named =>
                MakeTerms(method => Translate(named, method), methodPart => ValuePatterns(named, methodPart))
            );

    // A reading stores the name of its column, and its worksheet's method gives the label.
    private static IEnumerable<Term> WorksheetColumnTerms() =>
        from method in MethodCatalogue.All
        where WorksheetLayout.WhyUnsuitable(method) is null
        from column in new WorksheetLayout(method).Columns
        let named = new NamedValue(nameof(WorksheetReading.ColumnName), column.Name)
        select new Term(SearchableText(column.Label), ValuePatterns(named, $"|{SearchWord.Escape(method.Name)}|%"));

    // A suite and a client's test name each store a list of codes, so the code can be anywhere in the value.
    private static IEnumerable<Term> MethodListTerms()
    {
        var codes = MethodCatalogue.All.Select(method => method.Name).ToList();
        string[] matches = [.. codes, .. NameMatch.NotDone.Codes, .. NameMatch.NotATest.Codes];
        var inSuites = codes.Select(code => new NamedValue(nameof(Suite.Methods), code));
        var inMatches = matches.Select(code => new NamedValue(nameof(TestName.Match), code));
        return from named in inSuites.Concat(inMatches)
            let shown = AuditLabels.Value(named.Field, named.Value, method: null)
            select new Term(SearchableText(shown), [$"%{FieldPattern(named.Field)}%{SearchWord.Escape(named.Value)}%"]);
    }

    // The value can be the old one, the new one of a field that was empty, or the new one of a field that was not.
    private static string[] ValuePatterns(NamedValue named, string methodPart)
    {
        var change = $"%{methodPart}{FieldPattern(named.Field)}";
        var value = Quoted(named.Value);
        return
        [
            $"{change},\"before\":{value}%",
            $"{change},\"after\":{value}%",
            $"{change},\"before\":%,\"after\":{value}%",
        ];
    }

    // An empty choice is shown as its default. It is stored as a change with no "before" or no "after".
    private static IEnumerable<Term> DefaultTerms()
    {
        foreach (var method in MethodCatalogue.All)
        {
            foreach (var input in method.Inputs.OfType<ChoiceInput>())
            {
                if (AuditLabels.DefaultValue(FieldName(input), method) is not { } words)
                {
                    continue;
                }

                var change = $"|{SearchWord.Escape(method.Name)}|%{FieldPattern(FieldName(input))}";
                var wasEmpty = $"%|{AuditAction.Changed}{change},\"after\"%";
                var becameEmpty = input.Choices.Select(choice => $"%{change},\"before\":{Quoted(choice.Name)}}}%");
                yield return new Term(SearchableText(words), [wasEmpty, .. becameEmpty]);
            }
        }
    }

    /// <summary>Every value that is stored as a name from the code.</summary>
    private static IEnumerable<NamedValue> NamedValues()
    {
        var properties =
            from property in AuditedTypes.SelectMany(type => type.GetProperties())
            from name in ValueNames(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType)
            select new NamedValue(property.Name, name);
        var choices =
            from input in MethodCatalogue.All.SelectMany(method => method.Inputs).OfType<ChoiceInput>()
            from choice in input.Choices
            select new NamedValue(FieldName(input), choice.Name);
        var methods = MethodCatalogue.All.Select(method => new NamedValue(nameof(Test.Method), method.Name));
        var marks = Enum.GetNames<DecimalMark>().Select(mark => new NamedValue(TestingFields.DecimalMark.Name, mark));
        return [.. properties, .. choices, .. methods, .. marks];
    }

    private static string[] ValueNames(Type type)
    {
        if (type == typeof(bool))
        {
            return [bool.TrueString];
        }

        return type.IsEnum ? Enum.GetNames(type) : [];
    }

    /// <returns>Null if the value is shown as it is stored. The search finds such a value by itself.</returns>
    private static Text? Translate(NamedValue named, Method? method)
    {
        var words = AuditLabels.Value(named.Field, named.Value, method);
        return words == Text.Verbatim(named.Value) ? null : words;
    }

    /// <summary>Makes one term, or a term for each method if methods show one stored name differently.</summary>
    /// <param name="makePatterns">Receives the part of a pattern that selects the method.</param>
    private static List<Term> MakeTerms(Func<Method?, Text?> findWords, Func<string, string[]> makePatterns)
    {
        var generalWords = findWords(null);
        if (MethodCatalogue.All.All(method => findWords(method) == generalWords))
        {
            return generalWords is null ? [] : [new Term(SearchableText(generalWords), makePatterns(""))];
        }

        var terms = new List<Term>();
        foreach (var method in MethodCatalogue.All.Append<Method?>(null))
        {
            var words = findWords(method);
            if (words is not null)
            {
                var methodPart = $"|{SearchWord.Escape(method?.Name ?? "")}|%";
                terms.Add(new Term(SearchableText(words), makePatterns(methodPart)));
            }
        }

        return terms;
    }

    // A user may search for the words as a page shows them or as the export does, with the colon that follows a label.
    private static string SearchableText(Text words)
    {
        var bothLanguages = $"{words.En}: {words.Ja}:";
        var asOnPage = string.Concat(Notation.Runs(bothLanguages).Select(run => run.Text));
        var asExported = Notation.Plain(bothLanguages);
        return $"{asOnPage} {asExported}";
    }

    private static string FieldName(Input input) => $"{nameof(Test.Inputs)}.{input.Name}";

    private static string FieldPattern(string field) => $"\"field\":{Quoted(field)}";

    private static string Quoted(string name) => $"\"{SearchWord.Escape(name)}\"";

    private sealed record NamedValue(string Field, string Value);

    private sealed record Term(string Shown, string[] Patterns);
}
