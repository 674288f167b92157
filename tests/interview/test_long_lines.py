def test_a_setting_past_the_limit_on_a_line_is_not_read(chat):
    line = "motion.stroke = 500".ljust(2000)
    assert "a sentence or two" in chat.say(line + " ")
    assert chat.given == {}
    chat.say(line)
    assert chat.given == {"motion.stroke": 500}
