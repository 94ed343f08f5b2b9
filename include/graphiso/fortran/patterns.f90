! Groups from other sources than a plain search, and patterns under a group.
module graphiso_patterns
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_groups
  use graphiso_pointers
  implicit none
  private
  public :: iso_canonical_group, aut_visit_generators, aut_generator_visitor, aut_group_new, aut_group_rebase
  public :: aut_group_stabilizer, aut_group_canonical_image, aut_group_pattern_orbits
  public :: aut_patterns, aut_patterns_new, aut_patterns_next, aut_patterns_size, aut_patterns_free

  type :: aut_patterns
    type(c_ptr) :: handle = c_null_ptr
    integer(c_int32_t), private :: count = 0
    integer(c_int64_t), private :: digits = 3
  end type

  abstract interface
    !> Vertex moves(1, i) goes to moves(2, i). Anything but 0 stops the call.
    integer(c_int32_t) function aut_generator_visitor(user, moves, count) bind(c)
      import
      type(c_ptr), value :: user
      integer(c_int32_t), value :: count
      integer(c_int32_t), intent(in) :: moves(2, count)
    end function
  end interface

  character(*), parameter :: colors_differ = 'colors needs one entry for each of the vertices'

contains

  integer(c_int32_t) function iso_canonical_group(context, graph, form, rank, group) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: form
    integer(c_int32_t), allocatable, intent(out), target :: rank(:)
    type(aut_group), intent(out) :: group
    status = c_iso_canonical_group(enter(context, graph), view(graph), form, room(rank, graph%vertex_count), group%handle)
  end function

  integer(c_int32_t) function aut_visit_generators(context, graph, visitor, user, group) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    procedure(aut_generator_visitor) :: visitor
    type(c_ptr), intent(in) :: user
    type(aut_group), intent(out) :: group
    status = c_aut_visit_generators(enter(context, graph), view(graph), c_funloc(visitor), user, group%handle)
  end function

  !> Each column of `images` is a permutation.
  integer(c_int32_t) function aut_group_new(context, images, group) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int32_t), intent(in), contiguous, target :: images(:, :)
    type(aut_group), intent(out) :: group
    status = c_aut_group_new(enter(context), size(images, 1, c_int32_t), ISO_FLAG_ONE_BASED, columns(images), &
                             size(images, 2, c_int64_t), group%handle)
  end function

  integer(c_int32_t) function aut_group_rebase(context, group, base, rebased) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in), contiguous, target :: base(:)
    type(aut_group), intent(out) :: rebased
    status = c_aut_group_rebase(enter(context), group%handle, address(base), size(base, kind=c_int32_t), rebased%handle)
  end function

  integer(c_int32_t) function aut_group_stabilizer(context, group, vertices, stabilizer, colors) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in), contiguous, target :: vertices(:)
    type(aut_group), intent(out) :: stabilizer
    integer(c_int32_t), intent(in), contiguous, target, optional :: colors(:)
    if (fits(colors, size(vertices, kind=c_int32_t))) then
      status = c_aut_group_stabilizer(enter(context), group%handle, address(vertices), address(colors), &
                                      size(vertices, kind=c_int32_t), stabilizer%handle)
    else
      status = refuse(context, colors_differ)
    end if
  end function

  integer(c_int32_t) function aut_group_canonical_image(context, group, vertices, images, colors) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in), contiguous, target :: vertices(:)
    integer(c_int32_t), allocatable, intent(out), target :: images(:)
    integer(c_int32_t), intent(in), contiguous, target, optional :: colors(:)
    integer(c_int32_t) :: count
    count = size(vertices, kind=c_int32_t)
    if (fits(colors, count)) then
      status = c_aut_group_canonical_image(enter(context), group%handle, address(vertices), address(colors), count, &
                                           room(images, count))
    else
      status = refuse(context, colors_differ)
    end if
  end function

  !> Each column of `vertices` is a pattern.
  integer(c_int32_t) function aut_group_pattern_orbits(context, group, vertices, firsts, sizes, colors) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in), contiguous, target :: vertices(:, :)
    integer(c_int64_t), allocatable, intent(out) :: firsts(:), sizes(:)
    integer(c_int32_t), intent(in), contiguous, target, optional :: colors(:, :)
    integer(c_int64_t), allocatable, target :: found(:, :)
    integer(c_int64_t) :: count
    if (present(colors)) then
      if (any(shape(colors) /= shape(vertices))) then
        status = refuse(context, colors_differ)
        return
      end if
    end if
    count = size(vertices, 2, c_int64_t)
    allocate (found(count + 1, 2), source=0_c_int64_t)
    status = c_aut_group_pattern_orbits(enter(context), group%handle, columns(vertices), columns(colors), &
                                        size(vertices, 1, c_int32_t), count, c_loc(found(1, 1)), c_loc(found(1, 2)))
    allocate (firsts(count), source=found(:count, 1) + 1)
    allocate (sizes(count), source=found(:count, 2))
  end function

  integer(c_int32_t) function aut_patterns_new(context, group, count, patterns, colors) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in) :: count
    type(aut_patterns), intent(out) :: patterns
    integer(c_int32_t), intent(in), contiguous, target, optional :: colors(:)
    if (fits(colors, count)) then
      status = c_aut_patterns_new(enter(context), group%handle, address(colors), count, patterns%handle)
    else
      status = refuse(context, colors_differ)
    end if
    if (status /= ISO_OK) return
    patterns%count = count
    patterns%digits = patterns%digits + int(aut_group_order_log10(group), c_int64_t)
  end function

  integer(c_int32_t) function aut_patterns_next(context, patterns, vertices, class_size, found) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_patterns), intent(inout) :: patterns
    integer(c_int32_t), allocatable, intent(out), target :: vertices(:)
    integer(c_int64_t), intent(out), target :: class_size
    logical, intent(out) :: found
    integer(c_int32_t), target :: more
    more = 0
    class_size = 0
    status = c_aut_patterns_next(enter(context), patterns%handle, room(vertices, patterns%count), c_loc(class_size), &
                                 c_loc(more))
    found = more /= 0
  end function

  integer(c_int32_t) function aut_patterns_size(context, patterns, decimal) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_patterns), intent(in) :: patterns
    character(:), allocatable, intent(out) :: decimal
    character(kind=c_char), allocatable, target :: buffer(:)
    status = c_aut_patterns_size(enter(context), patterns%handle, text_room(buffer, patterns%digits), patterns%digits, &
                                 c_null_ptr)
    call copy_text(buffer, decimal)
  end function

  subroutine aut_patterns_free(patterns)
    type(aut_patterns), intent(inout) :: patterns
    call c_aut_patterns_free(patterns%handle)
    patterns%handle = c_null_ptr
  end subroutine

  logical function fits(colors, count)
    integer(c_int32_t), intent(in), optional :: colors(:)
    integer(c_int32_t), intent(in) :: count
    fits = .true.
    if (present(colors)) fits = size(colors) == count
  end function

  type(c_ptr) function columns(array) result(pointer)
    integer(c_int32_t), intent(in), optional, target :: array(:, :)
    pointer = c_null_ptr
    if (.not. present(array)) return
    if (size(array, kind=c_int64_t) > 0) pointer = c_loc(array(1, 1))
  end function
end module
