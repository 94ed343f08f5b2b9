! The sign matrix.
module graphiso_signs
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_pointers
  implicit none
  private
  public :: iso_signs, iso_signs_new, iso_signs_free, iso_signs_count, iso_signs_list, iso_signs_matrix
  public :: iso_signs_frequencies, iso_signs_order, iso_signs_test

  type :: iso_signs
    type(c_ptr) :: handle = c_null_ptr
    integer(c_int32_t), private :: vertex_count = 0
  end type

contains

  integer(c_int32_t) function iso_signs_new(context, graph, signs) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    type(iso_signs), intent(out) :: signs
    status = c_iso_signs_new(enter(context, graph), view(graph), signs%handle)
    if (status == ISO_OK) signs%vertex_count = graph%vertex_count
  end function

  subroutine iso_signs_free(signs)
    type(iso_signs), intent(inout) :: signs
    call c_iso_signs_free(signs%handle)
    signs = iso_signs()
  end subroutine

  integer(c_int32_t) function iso_signs_count(signs)
    type(iso_signs), intent(in) :: signs
    iso_signs_count = c_iso_signs_count(signs%handle)
  end function

  !> `triples(:, i)` is sign i.
  integer(c_int32_t) function iso_signs_list(signs, triples) result(status)
    type(iso_signs), intent(in) :: signs
    integer(c_int32_t), allocatable, intent(out) :: triples(:, :)
    integer(c_int32_t), allocatable, target :: flat(:)
    status = c_iso_signs_list(signs%handle, room(flat, 3_c_int32_t * iso_signs_count(signs)))
    triples = reshape(flat, [3, size(flat) / 3])
  end function

  integer(c_int32_t) function iso_signs_matrix(signs, sorted, matrix) result(status)
    type(iso_signs), intent(in) :: signs
    logical, intent(in) :: sorted
    integer(c_int32_t), allocatable, intent(out) :: matrix(:, :)
    integer(c_int32_t), allocatable, target :: flat(:)
    status = c_iso_signs_matrix(signs%handle, merge(one, zero, sorted), room(flat, signs%vertex_count * signs%vertex_count))
    matrix = reshape(flat + one, [signs%vertex_count, signs%vertex_count])
  end function

  integer(c_int32_t) function iso_signs_frequencies(signs, vertex, counts) result(status)
    type(iso_signs), intent(in) :: signs
    integer(c_int32_t), intent(in) :: vertex
    integer(c_int32_t), allocatable, intent(out), target :: counts(:)
    status = c_iso_signs_frequencies(signs%handle, vertex, room(counts, iso_signs_count(signs)))
  end function

  integer(c_int32_t) function iso_signs_order(signs, order, classes) result(status)
    type(iso_signs), intent(in) :: signs
    integer(c_int32_t), allocatable, intent(out), optional, target :: order(:), classes(:)
    status = c_iso_signs_order(signs%handle, room(order, signs%vertex_count), room(classes, signs%vertex_count))
  end function

  integer(c_int32_t) function iso_signs_test(context, a, b, outcome, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    integer(c_int32_t), intent(out), target :: outcome
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    outcome = ISO_SIGNS_UNDECIDED
    status = c_iso_signs_test(enter(context, a, b), view(a), view(b), c_loc(outcome), room(mapping, vertices(a)))
  end function
end module
