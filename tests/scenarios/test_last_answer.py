from scenarios.model.last_answer import keeps_last_answer


def test_only_the_very_same_arguments_get_the_last_answer():
    copy = keeps_last_answer(lambda items, more=(): [*items, *more])
    items = [1]
    first = copy(items)
    assert copy(items) is first
    assert copy([1]) is not first
    assert (copy(items, more=items), copy(items)) == ([1, 1], [1])
