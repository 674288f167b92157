from guideway.reasoning.lint import lint


def test_rules_cite_every_note(knowledge):
    cited = {note for entry in knowledge.rules.entries.values() for note in entry.notes}
    assert len(knowledge.catalog.notes) == 213
    assert sorted(knowledge.catalog.notes.keys() - cited) == []


def test_the_shipped_rules_pass_the_linter(knowledge):
    assert lint(knowledge.rules) == []
