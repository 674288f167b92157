def test_a_pasted_document_changes_nothing_even_where_its_lines_can_be_read(chat):
    assert "a sentence or two" in chat.say("stroke 500 mm\n" + " " * 2000 + "\n25 kg")
    assert chat.given == {}
